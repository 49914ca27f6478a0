DIALOGUES += tests/programs/bbs/attention.dialogue
DIALOGUES += tests/programs/bbs/callers.dialogue
DIALOGUES += tests/programs/bbs/files.dialogue
DIALOGUES += tests/programs/bbs/messages.dialogue
DIALOGUES += tests/programs/bbs/nodes.dialogue
DIALOGUES += tests/programs/bbs/setup.dialogue
DIALOGUES += tests/programs/bbs/sysop.dialogue

check_PROGRAMS += tests/programs/bbs/board_test

check_DATA += tests/programs/bbs/guests/holder.com
EXTRA_DIST += tests/programs/bbs/guests/holder.c

DIALOGUES += tests/programs/copy.dialogue
DIALOGUES += tests/programs/date.dialogue
DIALOGUES += tests/programs/delete.dialogue
DIALOGUES += tests/programs/dir.dialogue
DIALOGUES += tests/programs/disk_change.dialogue
DIALOGUES += tests/programs/disks.dialogue
DIALOGUES += tests/programs/do.dialogue
DIALOGUES += tests/programs/fifo.dialogue
DIALOGUES += tests/programs/library.dialogue
DIALOGUES += tests/programs/monitor.dialogue
DIALOGUES += tests/programs/print.dialogue
DIALOGUES += tests/programs/prltocom.dialogue
DIALOGUES += tests/programs/rename.dialogue
DIALOGUES += tests/programs/session.dialogue
DIALOGUES += tests/programs/set.dialogue
DIALOGUES += tests/programs/term.dialogue
DIALOGUES += tests/programs/type.dialogue

check_DATA += tests/programs/guests/draft.com
check_DATA += tests/programs/guests/echo.com
check_DATA += tests/programs/guests/hold.com
check_DATA += tests/programs/guests/holes.com
check_DATA += tests/programs/guests/library.com
check_DATA += tests/programs/guests/many.com
check_DATA += tests/programs/guests/markbad.com
check_DATA += tests/programs/guests/unlink.com
tests/programs/guests/markbad.com: sessions/programs/commands/bad_blocks.rel
EXTRA_DIST += $(wildcard $(srcdir)/tests/programs/guests/*.c)

check_PROGRAMS += tests/admin/control_test
DIALOGUES += tests/admin/turboctl.dialogue

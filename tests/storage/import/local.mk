libtest_a_SOURCES += tests/storage/import/samples.c tests/storage/import/samples.h

check_PROGRAMS += tests/storage/import/readers_test
DIALOGUES += tests/storage/import/import.dialogue

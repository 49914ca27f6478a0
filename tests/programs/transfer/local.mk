libtest_a_SOURCES += tests/programs/transfer/peer.c tests/programs/transfer/peer.h
libtest_a_SOURCES += tests/programs/transfer/silence.c tests/programs/transfer/silence.h

check_PROGRAMS += tests/programs/transfer/broken_test
check_PROGRAMS += tests/programs/transfer/bye5_test
check_PROGRAMS += tests/programs/transfer/comm_test
check_PROGRAMS += tests/programs/transfer/lrzsz_test
check_PROGRAMS += tests/programs/transfer/period_test
DIALOGUES += tests/programs/transfer/commands.dialogue

libtest_a_SOURCES += tests/kernel/turbodos86/code.c tests/kernel/turbodos86/code.h

check_PROGRAMS += \
	tests/kernel/turbodos86/calls_test \
	tests/kernel/turbodos86/ledger_test \
	tests/kernel/turbodos86/loader_test \
	tests/kernel/turbodos86/memory_test

DIALOGUES += tests/kernel/turbodos86/period.dialogue

libtest_a_SOURCES += tests/kernel/systems/under.c tests/kernel/systems/under.h

check_PROGRAMS += \
	tests/kernel/systems/common_test \
	tests/kernel/systems/cpm_test \
	tests/kernel/systems/qpm_test \
	tests/kernel/systems/stamps_test \
	tests/kernel/systems/turbodos12_test

DIALOGUES += tests/kernel/systems/choice.dialogue
DIALOGUES += tests/kernel/systems/period.dialogue

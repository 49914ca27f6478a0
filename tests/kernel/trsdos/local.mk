libtest_a_SOURCES += tests/kernel/trsdos/model2.c tests/kernel/trsdos/model2.h

check_PROGRAMS += tests/kernel/trsdos/command_test
check_PROGRAMS += tests/kernel/trsdos/compute_test
check_PROGRAMS += tests/kernel/trsdos/device_test
check_PROGRAMS += tests/kernel/trsdos/file_test
check_PROGRAMS += tests/kernel/trsdos/import_test
check_PROGRAMS += tests/kernel/trsdos/screen_test

tests_kernel_trsdos_command_test_LDADD = $(TEST_LIBS) -lvterm
tests_kernel_trsdos_compute_test_LDADD = $(TEST_LIBS) -lvterm
tests_kernel_trsdos_device_test_LDADD = $(TEST_LIBS) -lvterm
tests_kernel_trsdos_file_test_LDADD = $(TEST_LIBS) -lvterm
tests_kernel_trsdos_screen_test_LDADD = $(TEST_LIBS) -lvterm

DIALOGUES += tests/kernel/trsdos/software.dialogue
DIALOGUES += tests/kernel/trsdos/trsdos.dialogue

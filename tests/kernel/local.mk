libtest_a_SOURCES += \
	tests/kernel/agent.c tests/kernel/agent.h \
	tests/kernel/caller.c tests/kernel/caller.h \
	tests/kernel/guest_files.c tests/kernel/guest_files.h \
	tests/kernel/inside.c tests/kernel/inside.h \
	tests/kernel/rig.c tests/kernel/rig.h \
	tests/kernel/functions.h tests/kernel/z80_code.h

check_PROGRAMS += \
	tests/kernel/attention_test \
	tests/kernel/batch_test \
	tests/kernel/captive_test \
	tests/kernel/clock_test \
	tests/kernel/command_test \
	tests/kernel/console_test \
	tests/kernel/directory_test \
	tests/kernel/disk_error_test \
	tests/kernel/do_file_test \
	tests/kernel/drive_test \
	tests/kernel/fifo_test \
	tests/kernel/file_test \
	tests/kernel/habits_test \
	tests/kernel/lock_test \
	tests/kernel/logon_test \
	tests/kernel/machine_test \
	tests/kernel/map_checker_test \
	tests/kernel/model_test \
	tests/kernel/open_mode_test \
	tests/kernel/process_test \
	tests/kernel/queue_test \
	tests/kernel/random_test \
	tests/kernel/raw_disk_test \
	tests/kernel/trust_test \
	tests/kernel/waiting_test

check_PROGRAMS += \
	tests/kernel/accounts_test \
	tests/kernel/password_test \
	tests/kernel/text_test \
	tests/kernel/userid_test

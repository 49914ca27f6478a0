libtest_a_SOURCES += tests/admin/ctl.c tests/admin/ctl.h

check_PROGRAMS += \
	tests/admin/backup_test \
	tests/admin/console_test \
	tests/admin/control_test \
	tests/admin/copy_test \
	tests/admin/listener_test \
	tests/admin/live_test
tests_admin_console_test_LDADD = $(TEST_LIBS) -lvterm

DIALOGUES += tests/admin/callers.dialogue tests/admin/printing.dialogue tests/admin/turboctl.dialogue
DIALOGUES += tests/admin/metrics.dialogue tests/admin/printer_changes.dialogue

check_DATA += tests/bench/guests/hold.com tests/admin/guests/mover.com
EXTRA_DIST += tests/admin/guests
tests/admin/guests/mover.com: tests/system/guests/ledger_file.rel
tests/admin/guests/mover.rel: tests/system/guests/ledger.h tests/system/guests/ledger_file.h

DIALOGUES += tests/admin/disks.dialogue tests/admin/period_disks.dialogue

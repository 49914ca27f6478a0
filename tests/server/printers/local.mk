libtest_a_SOURCES += \
	tests/server/printers/fake_printer.c tests/server/printers/fake_printer.h \
	tests/server/printers/jobs.c tests/server/printers/jobs.h \
	tests/server/printers/reader.c tests/server/printers/reader.h \
	tests/server/printers/shop.c tests/server/printers/shop.h

check_PROGRAMS += \
	tests/server/printers/calls_test \
	tests/server/printers/crash_test \
	tests/server/printers/despooler_test \
	tests/server/printers/devices_test \
	tests/server/printers/pdf_test \
	tests/server/printers/spooler_error_test

DIALOGUES += tests/server/printers/printing.dialogue
check_DATA += tests/server/printers/guests/report.com
EXTRA_DIST += tests/server/printers/guests

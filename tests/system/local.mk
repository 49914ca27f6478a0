check_PROGRAMS += tests/system/ledger_test tests/system/runaway_test
libtest_a_SOURCES += tests/system/office.c tests/system/office.h

DIALOGUES += \
	tests/system/cpm_tools.dialogue \
	tests/system/full_screen.dialogue \
	tests/system/idle.dialogue \
	tests/system/languages.dialogue \
	tests/system/two_users.dialogue

check_DATA += tests/system/guests/stir.com tests/system/guests/stuck.com tests/system/guests/teller.com
EXTRA_DIST += tests/system/guests tests/system/sources
tests/system/guests/stuck.com tests/system/guests/teller.com: tests/system/guests/ledger_file.rel
tests/system/guests/stuck.rel tests/system/guests/teller.rel tests/system/guests/ledger_file.rel: \
	tests/system/guests/ledger.h tests/system/guests/ledger_file.h

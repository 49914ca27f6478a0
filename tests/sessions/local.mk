libtest_a_SOURCES += \
	tests/sessions/guests.c tests/sessions/guests.h \
	tests/sessions/plain.c tests/sessions/plain.h

check_PROGRAMS += tests/sessions/telnet_test tests/sessions/session_test tests/sessions/stdio_test

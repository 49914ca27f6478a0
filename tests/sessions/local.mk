libtest_a_SOURCES += \
	tests/sessions/display.c tests/sessions/display.h \
	tests/sessions/guests.c tests/sessions/guests.h \
	tests/sessions/plain.c tests/sessions/plain.h

check_PROGRAMS += tests/sessions/telnet_test tests/sessions/session_test tests/sessions/stdio_test
check_PROGRAMS += tests/sessions/keyboard_test tests/sessions/screen_test tests/sessions/editors_test
check_PROGRAMS += tests/sessions/options_test
tests_sessions_screen_test_LDADD = $(TEST_LIBS) -lvterm
tests_sessions_editors_test_LDADD = $(TEST_LIBS) -lvterm

libtest_a_SOURCES += tests/server/web/tools.c tests/server/web/tools.h
check_PROGRAMS += tests/server/web/ssh_test
DIALOGUES += tests/server/web/cap.dialogue

if HAVE_TLS
libtest_a_SOURCES += tests/server/web/secure.c tests/server/web/secure.h
check_PROGRAMS += tests/server/web/tls_test
endif

if HAVE_WEB
libtest_a_SOURCES += tests/server/web/frames.c tests/server/web/frames.h
check_PROGRAMS += tests/server/web/browser_test tests/server/web/line_test tests/server/web/site_test
endif

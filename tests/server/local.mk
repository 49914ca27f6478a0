check_PROGRAMS += \
	tests/server/config_test \
	tests/server/install_test \
	tests/server/start_test \
	tests/server/threads_test

DIALOGUES += tests/server/settings.dialogue

libtest_a_SOURCES += tests/server/calls.c tests/server/calls.h

check_PROGRAMS += \
	tests/server/admission_test \
	tests/server/channel_test \
	tests/server/proxy_test \
	tests/server/reload_test \
	tests/server/tables_test

DIALOGUES += tests/server/bans.dialogue tests/server/listener.dialogue

check_PROGRAMS += \
	tests/server/config_test \
	tests/server/install_test \
	tests/server/start_test \
	tests/server/threads_test

DIALOGUES += tests/server/settings.dialogue

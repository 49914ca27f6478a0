check_PROGRAMS += \
	tests/kernel/password_test \
	tests/kernel/text_test \
	tests/kernel/userid_test

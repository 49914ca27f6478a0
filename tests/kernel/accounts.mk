check_PROGRAMS += \
	tests/kernel/accounts_test \
	tests/kernel/password_test \
	tests/kernel/text_test \
	tests/kernel/userid_test

libtest_a_SOURCES += \
	tests/storage/host.c tests/storage/host.h \
	tests/storage/store.c tests/storage/store.h

check_PROGRAMS += \
	tests/storage/base_test \
	tests/storage/database_test \
	tests/storage/folder_test \
	tests/storage/name_test \
	tests/storage/shortage_test \
	tests/storage/syslog_test \
	tests/storage/volume_test

libtest_a_SOURCES += \
	tests/storage/drive.c tests/storage/drive.h \
	tests/storage/host.c tests/storage/host.h

check_PROGRAMS += \
	tests/storage/base_test \
	tests/storage/database_test \
	tests/storage/folder_test \
	tests/storage/name_test \
	tests/storage/shortage_test \
	tests/storage/syslog_test \
	tests/storage/volume_test

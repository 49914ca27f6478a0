libtest_a_SOURCES += tests/storage/image/disk.c tests/storage/image/disk.h

check_PROGRAMS += \
	tests/storage/image/cpmtools_test \
	tests/storage/image/damage_test \
	tests/storage/image/format_test \
	tests/storage/image/image_test

libtest_a_SOURCES += tests/storage/host.c tests/storage/host.h

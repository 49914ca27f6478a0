libturbod_a_SOURCES += \
	storage/base/alloc.c storage/base/alloc.h

libturbod_a_SOURCES += \
	kernel/qpm/file_calls.c \
	kernel/qpm/functions.h \
	kernel/qpm/stamp_calls.c \
	kernel/qpm/stamp_file.c kernel/qpm/stamp_file.h \
	kernel/qpm/stamps.c kernel/qpm/stamps.h \
	kernel/qpm/system.c

libturbod_a_SOURCES += \
	storage/base/alloc.c storage/base/alloc.h \
	storage/base/digest.c storage/base/digest.h \
	storage/base/job.h \
	storage/base/report.c storage/base/report.h \
	storage/base/table.c storage/base/table.h \
	storage/base/waiters.c storage/base/waiters.h \
	storage/file_name.c storage/file_name.h \
	storage/volume.h

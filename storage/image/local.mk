libturbod_a_SOURCES += \
	storage/image.c storage/image.h \
	storage/image/contents.c storage/image/contents.h \
	storage/image/directory.c storage/image/directory.h \
	storage/image/diskdefs.c storage/image/diskdefs.h \
	storage/image/entry.c storage/image/entry.h \
	storage/image/format.c storage/image/format.h \
	storage/image/map.c storage/image/map.h \
	storage/image/medium.c storage/image/medium.h \
	storage/image/problem.c storage/image/problem.h \
	storage/image/raw.c storage/image/raw.h \
	storage/image/state.c storage/image/state.h \
	storage/image/survey.c storage/image/survey.h \
	storage/image/operations.c

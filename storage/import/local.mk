libturbod_a_SOURCES += \
	storage/import/crlzh.c \
	storage/import/crunch.c \
	storage/import/disk.c \
	storage/import/diskette.c \
	storage/import/floppy.c storage/import/floppy.h \
	storage/import/host.c \
	storage/import/huffman.c storage/import/huffman.h \
	storage/import/import.c storage/import/import.h \
	storage/import/lbr.c \
	storage/import/members.c \
	storage/import/names.c storage/import/names.h \
	storage/import/old_zip.c storage/import/old_zip.h \
	storage/import/packed.c storage/import/packed.h \
	storage/import/squeeze.c \
	storage/import/stream.c storage/import/stream.h \
	storage/import/trsdos.c storage/import/trsdos.h \
	storage/import/zip.c \
	storage/import/readers.h \
	admin/import.c

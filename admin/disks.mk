libturbod_a_SOURCES += admin/disks.c admin/mounting.c admin/mounting.h

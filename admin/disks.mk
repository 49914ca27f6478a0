libturbod_a_SOURCES += admin/mounting.c admin/mounting.h

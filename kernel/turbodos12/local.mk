libturbod_a_SOURCES += kernel/turbodos12/system.c

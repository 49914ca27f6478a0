libturbod_a_SOURCES += \
	kernel/cpm22/allocation.c kernel/cpm22/allocation.h \
	kernel/cpm22/editor.c kernel/cpm22/editor.h \
	kernel/cpm22/system.c kernel/cpm22/system.h

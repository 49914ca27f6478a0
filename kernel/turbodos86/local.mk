libturbod_a_SOURCES += \
	kernel/turbodos86/functions.c kernel/turbodos86/functions.h \
	kernel/turbodos86/loader.c kernel/turbodos86/loader.h \
	kernel/turbodos86/machine.c kernel/turbodos86/machine.h \
	kernel/turbodos86/memory_calls.c \
	kernel/turbodos86/tpa.c kernel/turbodos86/tpa.h

libturbod_a_SOURCES += \
	kernel/trsdos/calendar.c \
	kernel/trsdos/catalogue.c kernel/trsdos/catalogue.h \
	kernel/trsdos/command.c kernel/trsdos/command.h \
	kernel/trsdos/compute_calls.c \
	kernel/trsdos/control_calls.c \
	kernel/trsdos/directory_calls.c \
	kernel/trsdos/errors.c kernel/trsdos/errors.h \
	kernel/trsdos/file_calls.c \
	kernel/trsdos/file_commands.c \
	kernel/trsdos/filespec.c kernel/trsdos/filespec.h \
	kernel/trsdos/key_calls.c \
	kernel/trsdos/keyboard.c kernel/trsdos/keyboard.h \
	kernel/trsdos/loader.c kernel/trsdos/loader.h \
	kernel/trsdos/machine.c kernel/trsdos/machine.h \
	kernel/trsdos/parser.c \
	kernel/trsdos/picture.c kernel/trsdos/picture.h \
	kernel/trsdos/print_calls.c \
	kernel/trsdos/serial_calls.c \
	kernel/trsdos/stream.c kernel/trsdos/stream.h \
	kernel/trsdos/svc.c kernel/trsdos/svc.h \
	kernel/trsdos/system.c kernel/trsdos/system.h \
	kernel/trsdos/system_commands.c \
	kernel/trsdos/video.c kernel/trsdos/video.h \
	kernel/trsdos/video_calls.c \
	storage/import/trsdos_traits.h

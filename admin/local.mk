libturbod_a_SOURCES += \
	admin/command.c admin/command.h \
	admin/control.c admin/control.h \
	admin/request.c admin/request.h \
	admin/wire.c admin/wire.h \
	admin/files.c admin/slaves.c admin/system.c admin/users.c

bin_PROGRAMS += turboctl
turboctl_SOURCES = \
	admin/turboctl/main.c \
	admin/turboctl/arguments.c admin/turboctl/arguments.h \
	admin/turboctl/help.c admin/turboctl/help.h \
	admin/turboctl/output.c admin/turboctl/output.h \
	admin/turboctl/prompt.c admin/turboctl/prompt.h

libturbod_a_SOURCES += \
	admin/command.c admin/command.h \
	admin/control.c admin/control.h \
	admin/request.c admin/request.h \
	admin/wire.c admin/wire.h \
	admin/letters.c admin/letters.h \
	admin/transcript.c admin/transcript.h \
	admin/rows.h admin/slaves.c admin/slaves.h \
	admin/copy.c admin/copy.h admin/get.c admin/put.c \
	admin/locks.c admin/log.c admin/overview.c admin/printers.c admin/queues.c \
	admin/reload.c admin/reload.h \
	admin/metrics.c admin/run.c admin/system.c admin/taps.c admin/users.c admin/users.h \
	admin/backup/command.c admin/backup/config.c \
	admin/backup/mirror.c admin/backup/mirror.h \
	admin/backup/plan.c admin/backup/plan.h

bin_PROGRAMS += turboctl
turboctl_CPPFLAGS = $(AM_CPPFLAGS) $(NCURSES_CFLAGS)
turboctl_LDADD = $(LDADD) $(NCURSES_LIBS)
turboctl_SOURCES = \
	admin/turboctl/main.c \
	admin/turboctl/arguments.c admin/turboctl/arguments.h \
	admin/turboctl/help.c admin/turboctl/help.h \
	admin/turboctl/output.c admin/turboctl/output.h \
	admin/turboctl/prompt.c admin/turboctl/prompt.h \
	admin/turboctl/import.c admin/turboctl/import.h \
	admin/turboctl/link.c admin/turboctl/link.h \
	admin/turboctl/exchange.c admin/turboctl/exchange.h \
	admin/turboctl/host_file.c admin/turboctl/shutdown.c admin/turboctl/terminal.c \
	admin/console/console.c admin/console/console.h admin/console/state.h \
	admin/console/draw.c admin/console/header.c admin/console/keys.c admin/console/watch.c \
	admin/console/paint.c admin/console/paint.h \
	admin/console/views.c admin/console/views.h

libturbod_a_SOURCES += admin/disks.c admin/mounting.c admin/mounting.h

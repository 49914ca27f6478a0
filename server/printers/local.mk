libturbod_a_SOURCES += \
	server/printers/command.c \
	server/printers/device.c server/printers/device.h \
	server/printers/drivers.h \
	server/printers/feed.c server/printers/feed.h \
	server/printers/folder.c \
	server/printers/page.c server/printers/page.h \
	server/printers/pdf.c \
	server/printers/printers.c server/printers/printers.h \
	server/printers/tcp.c

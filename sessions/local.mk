libturbod_a_SOURCES += \
	sessions/acceptor.c sessions/acceptor.h \
	sessions/protocol.h sessions/telnet.c \
	sessions/session.c sessions/session.h \
	sessions/socket.c sessions/socket.h \
	sessions/stdio_line.c sessions/stdio_line.h \
	sessions/terminal.c sessions/terminal.h \
	sessions/typeahead.c sessions/typeahead.h

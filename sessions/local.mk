libturbod_a_SOURCES += \
	sessions/acceptor.c sessions/acceptor.h \
	sessions/characters.c sessions/characters.h \
	sessions/connection.c sessions/connection.h \
	sessions/emulations.c sessions/emulations.h \
	sessions/idle.c sessions/idle.h \
	sessions/keyboard.c sessions/keyboard.h \
	sessions/pacer.c sessions/pacer.h \
	sessions/protocol.h sessions/raw.c sessions/telnet.c \
	sessions/screen.c sessions/screen.h \
	sessions/session.c sessions/session.h \
	sessions/socket.c sessions/socket.h \
	sessions/stdio_line.c sessions/stdio_line.h \
	sessions/terminal.c sessions/terminal.h \
	sessions/terminal_settings.c sessions/terminal_settings.h \
	sessions/typeahead.c sessions/typeahead.h

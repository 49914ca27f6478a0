libturbod_a_SOURCES += \
	admin/bans.c \
	server/banner.c server/banner.h \
	server/channels/channels.c server/channels/channels.h \
	server/channels/serial.c server/channels/tcp.c \
	server/channels/wire.c server/channels/wire.h \
	server/listener_files.c server/listener_files.h \
	server/listeners.c server/listeners.h \
	server/lobby.c server/lobby.h \
	server/origins.c server/origins.h \
	server/proxy.c server/proxy.h \
	server/proxy_header.c server/proxy_header.h \
	server/rate.c server/rate.h \
	server/reload.c server/reload.h \
	server/tls.c server/tls.h \
	sessions/bans.c sessions/bans.h \
	sessions/cidr.c sessions/cidr.h \
	storage/ban_store.c storage/ban_store.h

bin_PROGRAMS += turbod-ssh
turbod_ssh_SOURCES = server/ssh_relay.c

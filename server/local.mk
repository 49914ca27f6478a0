libturbod_a_SOURCES += \
	server/address.c server/address.h \
	server/admission.c server/admission.h \
	server/config.c server/config.h \
	server/data_folder.c server/data_folder.h \
	server/drives.c server/drives.h \
	server/execute.c server/modes.h server/serve.c \
	server/first_start.c server/first_start.h \
	server/install.c server/install.h \
	server/listener.c server/listener.h \
	server/log.c server/log.h \
	server/loop.c server/loop.h \
	server/sections/admission.c server/sections/admission.h \
	server/sections/channel.c server/sections/channel.h \
	server/sections/drive.c server/sections/drive.h \
	server/sections/listener.c server/sections/listener.h \
	server/sections/printer.c server/sections/printer.h \
	server/sections/programs.c server/sections/programs.h \
	server/settings.c server/settings.h \
	server/suggest.c server/suggest.h \
	server/system.c server/system.h \
	server/thread.c server/thread.h \
	server/value.c server/value.h \
	server/worker.c server/worker.h

bin_PROGRAMS += turbod
turbod_SOURCES = server/main.c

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

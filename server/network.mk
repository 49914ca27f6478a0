libturbod_a_SOURCES += \
	server/listeners.c server/listeners.h \
	server/reload.c server/reload.h

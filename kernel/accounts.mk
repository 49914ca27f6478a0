libturbod_a_SOURCES += \
	kernel/accounts.c kernel/accounts.h \
	kernel/password.c kernel/password.h \
	kernel/text.c kernel/text.h \
	kernel/userid.c kernel/userid.h

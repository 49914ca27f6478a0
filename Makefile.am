# Each folder adds its own files to these lists in its local.mk.

AM_CPPFLAGS = -include config.h -I$(srcdir) $(DEPS_CFLAGS)
AM_CFLAGS = -std=gnu11 -pthread -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wformat=2 -Wvla -Wwrite-strings
ARFLAGS = cr
LDADD = libturbod.a $(DEPS_LIBS)
TEST_LIBS = libtest.a $(LDADD) $(CMOCKA_LIBS)

bin_PROGRAMS =
noinst_LIBRARIES = libturbod.a
libturbod_a_SOURCES =
check_LIBRARIES = libtest.a
libtest_a_SOURCES =
check_PROGRAMS =
check_DATA =
EXTRA_PROGRAMS =
EXTRA_DIST = run test setup.sh docs
CLEANFILES =

include cpu/local.mk
include storage/local.mk
include storage/image/local.mk
include storage/import/local.mk
include kernel/local.mk
include kernel/cpm22/local.mk
include kernel/qpm/local.mk
include kernel/turbodos12/local.mk
include kernel/turbodos86/local.mk
include kernel/trsdos/local.mk
include sessions/local.mk
include sessions/programs/local.mk
include admin/local.mk
include server/local.mk
include server/web/local.mk
include server/printers/local.mk
include tests/local.mk
include tests/cpu/local.mk
include tests/cpu/i8086/local.mk
include tests/storage/local.mk
include tests/storage/image/local.mk
include tests/storage/import/local.mk
include tests/kernel/local.mk
include tests/kernel/systems/local.mk
include tests/kernel/turbodos86/local.mk
include tests/kernel/trsdos/local.mk
include tests/sessions/local.mk
include tests/programs/local.mk
include tests/programs/transfer/local.mk
include tests/programs/bbs/local.mk
include tests/admin/local.mk
include tests/server/local.mk
include tests/server/web/local.mk
include tests/server/printers/local.mk
include tests/system/local.mk
include tests/faults/local.mk
include tests/bench/local.mk
include packaging/local.mk

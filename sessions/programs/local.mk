# Guest programs: C or assembly language, built by SDCC into .COM files.
#
# To build one anywhere in the tree, name it: DIR/NAME.com comes from DIR/NAME.c or DIR/NAME.s,
# which defines main, and is linked with what it uses of lib/.
#
#     check_DATA += tests/kernel/guests/locker.com
#     EXTRA_DIST += tests/kernel/guests/locker.c
#     tests/kernel/guests/locker.com: tests/kernel/guests/report.rel     # Further modules.
#     tests/kernel/guests/locker.rel: tests/kernel/guests/report.h       # Headers of its own.
#     tests/bench/sieve.rel: GUEST_CFLAGS = --opt-code-speed             # Other flags.
#
# Any .mk file may add a command to STOCK_COMMANDS, a module to GUEST_LIBRARY, or a page to
# HELP_PAGES.

programs = sessions/programs
GUEST_CFLAGS = --opt-code-size --max-allocs-per-node 500
guest_includes = $(wildcard $(srcdir)/$(programs)/*/*.h)
GUEST_LIBRARY =
STOCK_COMMANDS =
HELP_PAGES = docs/commands.md
nodist_libturbod_a_SOURCES =

include sessions/programs/lib/local.mk
include sessions/programs/commands/local.mk
include sessions/programs/monitor/local.mk
include sessions/programs/transfer/local.mk
include sessions/programs/bbs/local.mk
include sessions/programs/systems/local.mk

guest_runtime = $(programs)/lib/start.rel $(programs)/lib/turbodos.lib

# Links the target's modules into an image that runs at the address $(1). The start-up goes first.
guest_link = $(SDCC) -mz80 --no-std-crt0 --code-loc $(1) --data-loc 0 -o $(basename $@).ihx \
	$(programs)/lib/start.rel $(filter-out %/start.rel,$(filter %.rel,$^)) $(filter %.lib,$^) && \
	$(MAKEBIN) -p -s 65536 -o $(1) $(basename $@).ihx $@

.PRECIOUS: %.rel

%.rel: %.c $(guest_includes)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(SDCC) -mz80 --std-sdcc11 --Werror $(GUEST_CFLAGS) -I$(srcdir) -c -o $@ $<

%.rel: %.s
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(SDAS) -g -o $@ $<

%.com: %.rel $(guest_runtime)
	$(AM_V_GEN)$(call guest_link,256)

$(programs)/lib/turbodos.lib: $(GUEST_LIBRARY)
	$(AM_V_GEN)rm -f $@ && $(SDAR) -rcD $@ $(GUEST_LIBRARY)

sessions/programs/stock_table.c: $(programs)/stock_table.sh $(STOCK_COMMANDS) Makefile
	$(AM_V_GEN)$(SHELL) $< $(sort $(STOCK_COMMANDS)) >$@.tmp && mv $@.tmp $@

libturbod_a_SOURCES += sessions/programs/stock.h
nodist_libturbod_a_SOURCES += sessions/programs/stock_table.c
EXTRA_DIST += $(programs)/stock_table.sh $(wildcard $(srcdir)/$(programs)/*/*.[chs])

guest_objects = $(wildcard $(programs)/*/*.rel tests/*/*.rel tests/*/*/*.rel tests/*/*/*/*.rel)
CLEANFILES += sessions/programs/stock_table.c $(programs)/lib/turbodos.lib \
	$(foreach type,asm com ihx lk lst map noi rel sym,$(guest_objects:.rel=.$(type)))

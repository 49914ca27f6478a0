# NAME.com runs a command under the system NAME. They all come from launcher.c.

STOCK_COMMANDS += sessions/programs/systems/cpm22.com
STOCK_COMMANDS += sessions/programs/systems/qpm.com
STOCK_COMMANDS += sessions/programs/systems/td12.com
STOCK_COMMANDS += sessions/programs/systems/td14.com
STOCK_COMMANDS += sessions/programs/systems/trsdos.com

sessions/programs/systems/trsdos.rel: GUEST_CFLAGS += -DHAS_PROMPT

.PRECIOUS: sessions/programs/systems/%.rel

sessions/programs/systems/%.rel: sessions/programs/systems/launcher.c $(guest_includes)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(SDCC) -mz80 --std-sdcc11 --Werror $(GUEST_CFLAGS) -I$(srcdir) \
		-DSYSTEM=$$(echo $* | tr a-z A-Z) -c -o $@ $<

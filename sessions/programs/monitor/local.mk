# The body of MONITOR, which commands/monitor.c carries as an image that it can move.

monitor = sessions/programs/monitor
monitor_modules = $(monitor)/main.rel $(monitor)/change.rel $(monitor)/files.rel \
	$(monitor)/inspect.rel $(monitor)/machine.rel

$(monitor)/low.bin: $(monitor_modules) $(guest_runtime)
	$(AM_V_GEN)$(call guest_link,256)

$(monitor)/high.bin: $(monitor_modules) $(guest_runtime)
	$(AM_V_GEN)$(call guest_link,512)

$(monitor)/image.c: $(monitor)/relocatable.sh $(monitor)/low.bin $(monitor)/high.bin
	$(AM_V_GEN)$(SHELL) $^ >$@.tmp && mv $@.tmp $@

sessions/programs/commands/monitor.com: $(monitor)/image.rel $(monitor)/machine.rel

EXTRA_DIST += $(monitor)/relocatable.sh
CLEANFILES += $(monitor)/image.c $(monitor)/low.* $(monitor)/high.*

# The board, the files that a new one starts with, and the kit for door writers.

bbs = sessions/programs/bbs

STOCK_COMMANDS += sessions/programs/bbs/bbs.com
GUEST_LIBRARY += sessions/programs/bbs/door.rel
GUEST_LIBRARY += sessions/programs/bbs/shared.rel

bbs_modules = base callers catalogue chat editor files keys login menu messages nodes notices \
	people reader screen settings store sysop words writer

sessions/programs/bbs/bbs.com: $(bbs_modules:%=$(bbs)/%.rel)

bbs_texts = $(bbs)/starter/goodbye.txt $(bbs)/starter/news.txt $(bbs)/starter/newuser.txt \
	$(bbs)/starter/welcome.txt $(bbs)/starter/bbs.cfg

# The source is UTF-8, with {1;33} for a colour and {2J} for any other ANSI sequence.
$(bbs)/welcome.ans: $(bbs)/starter/welcome.art
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)escape=$$(printf '\033') && \
	sed "s/{\([0-9;]*\)}/$$escape[\1m/g; s/{\([0-9]*[A-Z]\)}/$$escape[\1/g" $< | \
	iconv -f UTF-8 -t CP437 >$@.tmp && mv $@.tmp $@

# BBS.CFG goes last: see admin/bbs.c.
sessions/programs/bbs/starter_table.c: $(programs)/stock_table.sh $(bbs)/welcome.ans \
		$(bbs)/hunt.com $(bbs_texts)
	$(AM_V_GEN)$(SHELL) $^ | sed 's/stock_file\([s_]\)/starter_file\1/; s|stock\.h|starter.h|' \
		>$@.tmp && mv $@.tmp $@

libturbod_a_SOURCES += sessions/programs/starter.h admin/bbs.c admin/bbs_listener.c \
	admin/bbs_listener.h
nodist_libturbod_a_SOURCES += sessions/programs/bbs/starter_table.c

# Writes the script that builds a door: $(1) is where the headers are, and $(2) the library.
door_script = sed 's|@include@|$(1)|; s|@library@|$(2)|' $(srcdir)/$(bbs)/turbod-door.in
kit = $(pkgdatadir)/kit

noinst_SCRIPTS = turbod-door

turbod-door: $(bbs)/turbod-door.in sessions/programs/lib/start.rel sessions/programs/lib/turbodos.lib
	$(AM_V_GEN)$(call door_script,$(abs_srcdir),$(abs_builddir)/$(programs)/lib) >$@ && chmod +x $@

install-data-local: turbod-door
	$(MKDIR_P) '$(DESTDIR)$(kit)/$(programs)/lib' '$(DESTDIR)$(kit)/$(bbs)' '$(DESTDIR)$(bindir)'
	$(INSTALL_DATA) $(guest_runtime) $(srcdir)/$(bbs)/hunt.c '$(DESTDIR)$(kit)'
	$(INSTALL_DATA) $(srcdir)/$(programs)/lib/*.h '$(DESTDIR)$(kit)/$(programs)/lib'
	$(INSTALL_DATA) $(srcdir)/$(bbs)/door.h $(srcdir)/$(bbs)/shared.h '$(DESTDIR)$(kit)/$(bbs)'
	$(call door_script,$(kit),$(kit)) >'$(DESTDIR)$(bindir)/turbod-door'
	chmod 755 '$(DESTDIR)$(bindir)/turbod-door'

uninstall-local:
	rm -rf '$(DESTDIR)$(kit)' '$(DESTDIR)$(bindir)/turbod-door'

EXTRA_DIST += $(bbs_texts) $(bbs)/starter/welcome.art $(bbs)/turbod-door.in
CLEANFILES += $(bbs)/welcome.ans $(bbs)/starter_table.c turbod-door

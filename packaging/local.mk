# What `make install` brings besides the programs, and the checks of an installation.

libturbod_a_SOURCES += \
	admin/usage.c admin/usage.h \
	server/flags.c server/flags.h \
	server/notify.c server/notify.h

# Fills the templates from the tables that the programs' own help comes from.
fill = server/reference/fill
noinst_PROGRAMS = server/reference/fill
server_reference_fill_SOURCES = server/reference/main.c server/reference/parts.h \
	server/reference/completion.c server/reference/manual.c

systemdunitdir = $(prefix)/lib/systemd/system
sysusersdir = $(prefix)/lib/sysusers.d
completiondir = $(datadir)/bash-completion/completions
pagesdir = $(docdir)/docs
picturesdir = $(pagesdir)/images

man_MANS = docs/man/turbod.8 docs/man/turboctl.1 docs/man/turbod.conf.5
systemdunit_DATA = packaging/turbod.service
sysusers_DATA = packaging/sysusers/turbod.conf
completion_DATA = packaging/completions/turbod packaging/completions/turboctl
doc_DATA = README.md
pages_DATA = $(wildcard $(srcdir)/docs/*.md)
pictures_DATA = $(wildcard $(srcdir)/docs/images/*)

filled = $(man_MANS) $(systemdunit_DATA) $(sysusers_DATA)
fill_template = $(MKDIR_P) $(@D) && \
	$(fill) 'bindir=$(bindir)' 'docdir=$(docdir)' <$< >$@.tmp && mv $@.tmp $@

$(filled): %: %.in $(fill) Makefile
	$(AM_V_GEN)$(fill_template)

# bash-completion looks for a file with the name of the program.
$(completion_DATA): packaging/completion.bash.in $(fill)
	$(AM_V_GEN)$(fill_template)

CLEANFILES += $(filled) $(completion_DATA)
EXTRA_DIST += packaging/completion.bash.in packaging/turbod.service.in \
	packaging/sysusers/turbod.conf.in debian/changelog debian/control debian/copyright \
	debian/rules debian/source/format .ci .clang-format .clang-tidy

check_PROGRAMS += tests/server/reference_test tests/server/service_test tests/server/upgrade_test
EXTRA_DIST += tests/server/upgrade tests/system/install.sh tests/system/installed.sh

# A folder in EXTRA_DIST brings along what was built in it. Then nothing that git has may be missing.
dist-hook:
	@cd $(distdir) && rm -f $(CLEANFILES)
	@test ! -e $(srcdir)/.git || git -C $(srcdir) ls-files ':!*.gitignore' | while read -r file; do \
		test -e "$(distdir)/$$file" || echo "$$file is not in the tarball; list it in a .mk file"; \
	done | { ! grep . >&2; }

# The runner asks a make of its own for the list of tests.
check-local:
	MAKEFLAGS= MAKELEVEL= $(srcdir)/tests/support/runner.sh .

clean-local:
	rm -rf test-logs

installcheck-local:
	$(srcdir)/tests/system/installed.sh '$(DESTDIR)$(bindir)' '$(DESTDIR)$(mandir)'

libturbod_a_SOURCES += server/web/page.h server/web/site.h server/web/websocket.h
if HAVE_WEB
libturbod_a_SOURCES += \
	server/web/line.c server/web/line.h \
	server/web/page.c server/web/site.c server/web/websocket.c
nodist_libturbod_a_SOURCES += server/web/page_sources.c
else
libturbod_a_SOURCES += server/web/absent.c
endif

page_sources = server/web/page.html server/web/page.css server/web/page.js
EXTRA_DIST += $(page_sources)
CLEANFILES += server/web/page_sources.c

server/web/page_sources.c: $(page_sources)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)for file in $^; do \
		echo "const unsigned char page_$${file##*.}[] = {"; \
		od -An -v -tu1 "$$file" | sed 's/[0-9][0-9]*/&,/g'; \
		echo '0};'; \
	done >$@.tmp && mv $@.tmp $@

# xterm.js is installed too, if npm has put it in the build folder.
xterm_package = node_modules/@xterm/xterm
xterm_files = lib/xterm.js css/xterm.css LICENSE

install-data-hook:
	test ! -d $(xterm_package) || for file in $(xterm_files); do \
		$(MKDIR_P) "$$(dirname "$(DESTDIR)$(pkgdatadir)/xterm/$$file")" && \
		$(INSTALL_DATA) $(xterm_package)/$$file "$(DESTDIR)$(pkgdatadir)/xterm/$$file" || exit; \
	done

uninstall-hook:
	rm -rf "$(DESTDIR)$(pkgdatadir)/xterm"

# `make fuzz` runs each fuzzer in turn for FUZZ_SECONDS, and `make fuzz FUZZERS=image` one of them.
# To add one, write NAME.c and ../corpus/NAME/, and list it here, in targets.h and in corpus_test.c.

FUZZERS = archive config control image proxy telnet userid
FUZZ_SECONDS = 120

check_PROGRAMS += tests/faults/fuzz/corpus_test
tests_faults_fuzz_corpus_test_SOURCES = \
	tests/faults/fuzz/archive.c \
	tests/faults/fuzz/config.c \
	tests/faults/fuzz/control.c \
	tests/faults/fuzz/corpus_test.c \
	tests/faults/fuzz/image.c \
	tests/faults/fuzz/proxy.c \
	tests/faults/fuzz/targets.c tests/faults/fuzz/targets.h \
	tests/faults/fuzz/telnet.c \
	tests/faults/fuzz/userid.c
EXTRA_DIST += tests/faults/corpus

if HAVE_WEB
FUZZERS += web
tests_faults_fuzz_corpus_test_SOURCES += tests/faults/fuzz/web.c
endif

# clang builds only the parser, with coverage and sanitizers. The rest comes from libturbod.a.
fuzz_archive = $(fuzz_image) storage/import/%
fuzz_config = server/config.c server/settings.c server/value.c server/suggest.c server/address.c \
	server/sections/% sessions/cidr.c sessions/terminal_settings.c kernel/text.c
fuzz_control = admin/request.c admin/command.c admin/wire.c
fuzz_image = storage/image.c storage/image/% storage/file_name.c
fuzz_proxy = server/proxy_header.c sessions/cidr.c
fuzz_telnet = sessions/telnet.c sessions/terminal.c sessions/keyboard.c sessions/screen.c \
	sessions/emulations.c sessions/characters.c
fuzz_userid = kernel/userid.c kernel/text.c
fuzz_web = server/web/line.c server/web/websocket.c

FUZZ_CC = clang -std=gnu11 -pthread -g -O1 -fsanitize=fuzzer,address,undefined \
	-fno-sanitize-recover=all
fuzz_objects = $(patsubst %.c,fuzz/%.o,tests/faults/fuzz/$(1).c tests/faults/fuzz/targets.c \
	$(filter %.c,$(filter $(fuzz_$(1)),$(libturbod_a_SOURCES))))

# Each is made anew when its usual object is, which knows its headers.
fuzz/%.o: %.c %.o
	@$(MKDIR_P) $(@D)
	$(AM_V_CC)$(FUZZ_CC) $(DEFS) -I. $(AM_CPPFLAGS) -c -o $@ $<

.SECONDEXPANSION:
$(FUZZERS:%=fuzz/%): fuzz/%: $$(call fuzz_objects,$$*) libturbod.a
	$(AM_V_CCLD)$(FUZZ_CC) -Wl,--defsym=LLVMFuzzerTestOneInput=fuzz_$* -o $@ $^ $(DEPS_LIBS)

# What a fuzzer learns stays in fuzz/NAME.learnt/, and a finding in fuzz/NAME-crash-*.
.PHONY: fuzz
fuzz: $(FUZZERS:%=fuzz/%)
	@for name in $(FUZZERS); do \
		$(MKDIR_P) fuzz/$$name.learnt && echo "Fuzzing $$name" && \
		nice fuzz/$$name -max_total_time=$(FUZZ_SECONDS) -timeout=20 -verbosity=0 \
			-print_final_stats=1 -artifact_prefix=fuzz/$$name- \
			fuzz/$$name.learnt $(srcdir)/tests/faults/corpus/$$name || exit; \
	done

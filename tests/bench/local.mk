# A benchmark is a program that prints its figures beside a peer's. `make bench` runs them in turn,
# and `make bench BENCHMARKS=tests/bench/NAME` runs one. To add one, list it here; its arguments,
# if it has any, go in NAME_arguments and are built first.

bench_programs = \
	tests/bench/z80_speed \
	tests/bench/busy \
	tests/bench/idle \
	tests/bench/polling \
	tests/bench/echo \
	tests/bench/file_io \
	tests/bench/scale
BENCHMARKS = $(bench_programs)
EXTRA_PROGRAMS += $(bench_programs)

bench_programs += tests/bench/i8086_speed
tests_bench_i8086_speed_LDADD = $(TEST_LIBS) -lx86emu

libtest_a_SOURCES += \
	tests/bench/crowd.c tests/bench/crowd.h \
	tests/bench/figures.c tests/bench/figures.h \
	tests/bench/gauges.c tests/bench/gauges.h \
	tests/bench/stage.c tests/bench/stage.h
$(bench_programs): libtest.a
$(bench_programs): LIBS += $(TEST_LIBS)

z80_workloads = crc mandel sieve sort
z80_speed_arguments = $(z80_workloads:%=tests/bench/programs/%.com)
tests_bench_z80_speed_SOURCES = tests/bench/z80_speed.c tests/cpu/oracle.c
tests_bench_z80_speed_LDADD = $(TEST_LIBS) -lz80ex
tests/bench/programs/%.rel: GUEST_CFLAGS = --opt-code-speed

tests_bench_echo_SOURCES = tests/bench/echo.c tests/bench/typist.c tests/bench/typist.h

bench_guests = $(patsubst %,tests/bench/guests/%.com,busy delay hold keys poll repeat stream)
$(filter-out %/keys.com %/poll.com,$(bench_guests)): tests/bench/guests/guest.rel
$(bench_guests:.com=.rel) tests/bench/guests/guest.rel: tests/bench/guests/guest.h
EXTRA_DIST += tests/bench/programs tests/bench/guests
CLEANFILES += $(bench_programs)

arguments_of = $($(notdir $(1))_arguments)

.PHONY: bench
bench: all $(BENCHMARKS) $(bench_guests) $(foreach name,$(BENCHMARKS),$(call arguments_of,$(name)))
	@export TURBOD_PATIENCE=600; \
	$(foreach name,$(BENCHMARKS),$(name) $(call arguments_of,$(name)) &&) true

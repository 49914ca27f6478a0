# A benchmark is a program that prints its figures beside a peer's. `make bench` runs them in turn,
# and `make bench BENCHMARKS=tests/bench/NAME` runs one. To add one, list it here; its arguments,
# if it has any, go in NAME_arguments and are built first.

BENCHMARKS = tests/bench/z80_speed
EXTRA_PROGRAMS += $(BENCHMARKS)

z80_workloads = crc mandel sieve sort
z80_speed_arguments = $(z80_workloads:%=tests/bench/programs/%.com)
tests_bench_z80_speed_SOURCES = tests/bench/z80_speed.c tests/cpu/oracle.c
tests_bench_z80_speed_LDADD = $(TEST_LIBS) -lz80ex
tests/bench/programs/%.rel: GUEST_CFLAGS = --opt-code-speed
EXTRA_DIST += $(wildcard $(srcdir)/tests/bench/programs/*.c)
CLEANFILES += $(BENCHMARKS)

arguments_of = $($(notdir $(1))_arguments)

.PHONY: bench
bench: all $(BENCHMARKS) $(foreach name,$(BENCHMARKS),$(call arguments_of,$(name)))
	@export TURBOD_PATIENCE=600; \
	$(foreach name,$(BENCHMARKS),$(name) $(call arguments_of,$(name)) &&) true

libtest_a_SOURCES += \
	tests/faults/load.c tests/faults/load.h \
	tests/faults/nonsense.c tests/faults/nonsense.h \
	tests/faults/soak.c tests/faults/soak.h \
	tests/faults/usage.c tests/faults/usage.h

fault_tests = \
	tests/faults/clients_test \
	tests/faults/cycles_test \
	tests/faults/database_test \
	tests/faults/descriptors_test \
	tests/faults/disk_test \
	tests/faults/kill_test \
	tests/faults/programs_test
check_PROGRAMS += $(fault_tests)

check_DATA += tests/faults/guests/scribe.com
tests/faults/guests/scribe.rel: tests/faults/guests/scribe.h
EXTRA_DIST += tests/faults/guests

# `make soak` runs these at full size, and `make soak SOAKS=tests/faults/kill_test` one of them.
SOAKS = $(fault_tests) tests/kernel/random_test

.PHONY: soak
soak: all
	@$(MAKE) $(AM_MAKEFLAGS) --no-print-directory -s $(SOAKS) tests/faults/guests/scribe.com
	@export TURBOD_SOAK=1 TURBOD_PATIENCE=180; $(foreach name,$(SOAKS),$(name) &&) true

include tests/faults/fuzz/local.mk

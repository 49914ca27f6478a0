bench_programs += tests/bench/i8086_speed
tests_bench_i8086_speed_LDADD = $(TEST_LIBS) -lx86emu

check_PROGRAMS += tests/cpu/i8086/run_test tests/cpu/i8086/vectors_test
tests_cpu_i8086_vectors_test_LDADD = $(TEST_LIBS) -lz

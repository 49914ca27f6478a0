check_PROGRAMS += tests/cpu/vectors_test

CPU_TEST_STATE = tests/cpu/state.c tests/cpu/state.h

tests_cpu_vectors_test_SOURCES = tests/cpu/vectors_test.c $(CPU_TEST_STATE)
tests_cpu_vectors_test_CPPFLAGS = $(AM_CPPFLAGS) -DDEFAULT_VECTORS='"$(abs_srcdir)/../shared/vectors"'
tests_cpu_vectors_test_LDADD = $(TEST_LIBS) -lz

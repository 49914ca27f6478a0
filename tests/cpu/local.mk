libtest_a_SOURCES += \
	tests/cpu/bare.c tests/cpu/bare.h \
	tests/cpu/state.c tests/cpu/state.h

check_PROGRAMS += \
	tests/cpu/exerciser_test \
	tests/cpu/oracle_test \
	tests/cpu/run_test \
	tests/cpu/vectors_test

tests_cpu_oracle_test_SOURCES = tests/cpu/oracle_test.c tests/cpu/oracle.c tests/cpu/oracle.h
tests_cpu_oracle_test_LDADD = $(TEST_LIBS) -lz80ex
tests_cpu_vectors_test_LDADD = $(TEST_LIBS) -lz

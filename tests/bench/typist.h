/* A thread that types at a steady rate and times each key's echo, and a bare server to type at. */
#ifndef TESTS_BENCH_TYPIST_H
#define TESTS_BENCH_TYPIST_H

#include "tests/bench/crowd.h"

struct typist;

/* In milliseconds. */
struct delays {
    double percentile_99, longest;
};

/* `caller` is a crowd of one, whose keys come back. */
struct typist *typist_start(struct crowd caller);
struct delays typist_stop(struct typist *typist);

/* Forks a libevent echo server, which ends with its one connection. Call it before any thread. */
struct crowd bare_echo_connect(void);

#endif

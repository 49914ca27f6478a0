/* A daemon for a benchmark: ordinary accounts that share one library, with the guests in it. */
#ifndef TESTS_BENCH_STAGE_H
#define TESTS_BENCH_STAGE_H

#include "tests/support/daemon.h"

#define STAGE_LIBRARY "A/5"

/* The accounts are U0, U1 and so on. It is not started yet. */
struct daemon *stage_make(unsigned accounts);

/* Adds an account like those. `password` is as USERID.SYS holds it. */
void stage_add_account(struct daemon *daemon, const char *id, const char *password);

/* Writes a file in the library: `text`, so many times. */
void stage_fill(const struct daemon *daemon, const char *name, const char *text, size_t times);

#endif

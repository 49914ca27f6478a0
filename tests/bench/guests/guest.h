/* What the benchmarks' guest programs share. */
#ifndef TESTS_BENCH_GUESTS_GUEST_H
#define TESTS_BENCH_GUESTS_GUEST_H

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/file.h"

/* Prints "ready", and waits for a key. */
void await_start(void);

/* The next number in the command tail. */
uint16_t next_number(const char **tail);

/* Makes a file call, which must return 0. */
void must(uint8_t function, struct file *file);

/* Opens LEDGER.DAT as shared. */
void open_ledger(struct file *file);

#endif

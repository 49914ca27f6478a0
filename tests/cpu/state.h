/* Making processors for tests, and comparing them. */
#ifndef TESTS_CPU_STATE_H
#define TESTS_CPU_STATE_H

#include "cpu/z80.h"

/* The `memory` of these three is for free(). */
struct z80 filled_processor(uint8_t byte);
struct z80 copy_processor(const struct z80 *original);
/* Its ports read a value that follows from their address, and leave what is written in memory. */
struct z80 random_processor(unsigned seed);

/* These print the first difference, headed by `name`. WZ, Q and the budget count as registers. */
bool same_registers(const char *name, const struct z80 *expected, const struct z80 *got);
bool same_memory(const char *name, const struct z80 *expected, const struct z80 *got);

#endif

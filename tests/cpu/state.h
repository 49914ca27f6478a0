/* Comparing processors. Each function prints any difference, headed by `name`. */
#ifndef TESTS_CPU_STATE_H
#define TESTS_CPU_STATE_H

#include "cpu/z80.h"

/* Includes WZ, Q and the budget. */
bool same_registers(const char *name, const struct z80 *expected, const struct z80 *got);
bool same_memory(const char *name, const struct z80 *expected, const struct z80 *got);

#endif

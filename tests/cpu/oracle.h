/* libz80ex, an independent Z80, on the memory, ports and registers of a `struct z80`. */
#ifndef TESTS_CPU_ORACLE_H
#define TESTS_CPU_ORACLE_H

#include <z80ex/z80ex.h>

#include "cpu/z80.h"

/* Starts from the registers of `cpu`, which needs a handler for any port that is used. */
Z80EX_CONTEXT *oracle_create(struct z80 *cpu);

/* These copy the registers, except WZ and Q, which libz80ex does not show. */
void oracle_load(Z80EX_CONTEXT *oracle, const struct z80 *cpu);
void oracle_store(Z80EX_CONTEXT *oracle, struct z80 *cpu);

#endif

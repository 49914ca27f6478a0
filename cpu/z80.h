/*
 * A Z80: its registers, 64K of memory, and "run until HALT or the budget ends".
 */
#ifndef CPU_Z80_H
#define CPU_Z80_H

#include <stdbool.h>
#include <stdint.h>

enum {
    Z80_MEMORY_SIZE = 0x10000,
    Z80_HALT = 0x76,
};

struct z80 {
    uint8_t a, f;
    uint16_t bc, de, hl, ix, iy, sp, pc;
    uint16_t af_alt, bc_alt, de_alt, hl_alt;
    uint8_t i, r, im;
    bool iff1, iff2;
    uint16_t wz; /* The internal address latch, which shows in the flags after BIT n,(HL). */
    uint8_t q;   /* The flags if the last instruction set them, else 0; shows after SCF and CCF. */

    int64_t budget;  /* T-states left. z80_run() counts it down, and may overshoot. */
    uint8_t *memory; /* Z80_MEMORY_SIZE bytes. */

    /* Optional. Without them a port reads FFH and ignores writes. */
    uint8_t (*in)(struct z80 *cpu, uint16_t port);
    void (*out)(struct z80 *cpu, uint16_t port, uint8_t value);
};

enum z80_stop {
    Z80_BUDGET_SPENT,
    Z80_HALTED, /* `pc` is just past the HALT. */
};

/* Comes back soon after the budget is spent, whatever the memory holds. */
enum z80_stop z80_run(struct z80 *cpu);

#endif

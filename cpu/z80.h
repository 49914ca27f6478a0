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
    Z80_LONGEST_STEP = 25, /* T-states, as in DD LDIR. The budget overshoots by less. */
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

    /*
     * Optional. Without them a port reads FFH and ignores writes. They may use the memory, but the
     * registers and the budget are only valid between runs.
     */
    uint8_t (*in)(struct z80 *cpu, uint16_t port);
    void (*out)(struct z80 *cpu, uint16_t port, uint8_t value);
};

enum z80_stop {
    Z80_BUDGET_SPENT,
    Z80_HALTED, /* `pc` is just past the HALT. */
};

/*
 * Runs while the budget is above 0, so a budget of 1 is a single step. Each round of a repeating
 * instruction is a step, and so is a prefix that another overrides. There are no interrupts.
 */
enum z80_stop z80_run(struct z80 *cpu);

#endif

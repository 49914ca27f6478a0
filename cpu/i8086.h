/*
 * An 8086: its registers, a megabyte of memory, and "run until HLT or the budget ends".
 */
#ifndef CPU_I8086_H
#define CPU_I8086_H

#include <stdbool.h>
#include <stdint.h>

enum {
    I8086_MEMORY_SIZE = 0x100000,
    I8086_PARAGRAPH = 16,
    I8086_HLT = 0xf4,
};

enum i8086_flag {
    I8086_CF = 1 << 0,
    I8086_PF = 1 << 2,
    I8086_AF = 1 << 4,
    I8086_ZF = 1 << 6,
    I8086_SF = 1 << 7,
    I8086_TF = 1 << 8,
    I8086_IF = 1 << 9,
    I8086_DF = 1 << 10,
    I8086_OF = 1 << 11,
};

enum i8086_interrupt {
    I8086_DIVIDE_ERROR = 0,
    I8086_SINGLE_STEP = 1,
    I8086_BREAKPOINT = 3,
    I8086_OVERFLOW = 4,
    I8086_INTERRUPTS = 256,
};

/* The arrays are in the order in which instructions number the registers. */
struct i8086 {
    union {
        struct {
            uint16_t ax, cx, dx, bx, sp, bp, si, di;
        };
        uint16_t registers[8];
    };
    union {
        struct {
            uint16_t es, cs, ss, ds;
        };
        uint16_t segments[4];
    };
    uint16_t ip, flags;

    int64_t budget;  /* Clocks left, roughly the chip's. i8086_run() may overshoot. */
    uint8_t *memory; /* I8086_MEMORY_SIZE bytes. */
};

enum i8086_stop {
    I8086_BUDGET_SPENT,
    I8086_HALTED, /* `ip` is just past the HLT. */
};

/*
 * Runs while the budget is above 0, so a budget of 1 is a single step. Each round of a repeated
 * string instruction is a step. Only instructions and the trap flag cause interrupts. A port reads
 * FFH and ignores writes, and there is no 8087.
 */
enum i8086_stop i8086_run(struct i8086 *cpu);

#endif

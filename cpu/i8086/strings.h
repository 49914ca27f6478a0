/* String instructions, and their repetition. */
#ifndef CPU_I8086_STRINGS_H
#define CPU_I8086_STRINGS_H

#include "cpu/i8086/alu.h"

enum string_operation {
    MOVS,
    CMPS,
    STOS,
    LODS,
    SCAS,
};

enum {
    ROUND_CLOCKS = 15
};

/* Returns the index, and moves it on. */
INLINE uint16_t advance(const struct core *c, enum width width, uint16_t *index)
{
    uint16_t before = *index;

    *index += c->cpu->flags & I8086_DF ? -width : width;
    return before;
}

INLINE void string_round(struct core *c, enum string_operation operation, enum width width)
{
    struct i8086 *cpu = c->cpu;
    unsigned value = operation == STOS || operation == SCAS
                         ? cpu->ax
                         : load(c, width, data_segment(c, DS), advance(c, width, &cpu->si));

    if (operation == LODS)
        set_register(c, width, ACCUMULATOR, value);
    else if (operation == MOVS || operation == STOS)
        store(c, width, cpu->es, advance(c, width, &cpu->di), value);
    else
        subtract(c, width, value, load(c, width, cpu->es, advance(c, width, &cpu->di)), false);
}

/* When time runs out, it goes back to its first prefix, to carry on in the next run. */
INLINE void string(struct core *c, enum string_operation operation, enum width width)
{
    bool repeats = c->prefixes & REPEAT;
    bool compares = operation == CMPS || operation == SCAS;

    if (repeats && !c->cpu->cx)
        return;
    do {
        string_round(c, operation, width);
        c->clocks -= ROUND_CLOCKS;
        if (!repeats || !--c->cpu->cx || (compares && zero(c) == !(c->prefixes & REPEAT_IF_EQUAL)))
            return;
    } while (c->clocks > 0);
    c->ip = c->start;
}

#endif

/* Shifts and rotations. The 8086 takes all eight bits of a count, and moves one place at a time. */
#ifndef CPU_I8086_SHIFT_H
#define CPU_I8086_SHIFT_H

#include "cpu/i8086/flags.h"
#include "cpu/i8086/operand.h"

/* The even ones go left. */
enum shift {
    ROL,
    ROR,
    RCL,
    RCR,
    SHL,
    SHR,
    SET_ALL, /* Undocumented. */
    SAR,
};

enum {
    CLOCKS_PER_PLACE = 4
};

INLINE bool bit_shifted_in(const struct core *c, enum shift shift, enum width width, unsigned value)
{
    if (shift == ROL || shift == SAR)
        return top_bit(width, value);
    if (shift == ROR)
        return value & 1;
    return shift < SHL && carry(c);
}

INLINE unsigned shift_once(struct core *c, enum shift shift, enum width width, unsigned value)
{
    unsigned in = bit_shifted_in(c, shift, width, value);
    bool left = shift % 2 == 0;
    unsigned result = left ? value << 1 | in : value >> 1 | in << (bits_of(width) - 1);

    set_carry_and_overflow(c, left ? top_bit(width, value) : value & 1,
                           top_bit(width, value ^ result));
    return result & mask_of(width);
}

INLINE void shift_operand(struct core *c, enum width width, unsigned places)
{
    struct operand operand = decode(c);
    unsigned value = get(c, width, operand);

    if (!places)
        return;
    c->clocks -= CLOCKS_PER_PLACE * (places - 1);
    if (RARELY(operand.field == SET_ALL)) {
        value = mask_of(width);
        c->carries = 0;
    } else {
        while (places--)
            value = shift_once(c, operand.field, width, value);
    }
    if (operand.field >= SHL)
        set_result(c, width, value);
    set(c, width, operand, value);
}

#endif

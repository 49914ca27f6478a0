/*
 * The arithmetic flags are worked out only when they are read, from two words.
 *
 * `result` is the last result, with its sign extended. ZF is set if its low half is 0, and SF is
 * its top bit. PF comes from its low byte and its top two bits, which cancel in any true result:
 * they let POPF set combinations that no result has.
 *
 * `carries` has the carry out of each bit. CF is its top bit, OF that and the next one differing,
 * and AF the carry out of bit 3.
 */
#ifndef CPU_I8086_FLAGS_H
#define CPU_I8086_FLAGS_H

#include "cpu/i8086/core.h"

enum {
    TOP = 31,
    HALF_CARRY = 1 << 3,
    NOT_ZERO = 0x100,
    CONTROL_FLAGS = I8086_TF | I8086_IF | I8086_DF, /* These stay in the `struct i8086`. */
    FLAGS_ALWAYS_SET = 0xf002,
};

INLINE bool carry(const struct core *c)
{
    return c->carries >> TOP;
}

INLINE bool overflow(const struct core *c)
{
    return (c->carries ^ c->carries << 1) >> TOP;
}

INLINE bool half_carry(const struct core *c)
{
    return c->carries & HALF_CARRY;
}

INLINE bool zero(const struct core *c)
{
    return (uint16_t)c->result == 0;
}

INLINE bool sign(const struct core *c)
{
    return c->result >> TOP;
}

INLINE bool parity(const struct core *c)
{
    return !__builtin_parity(c->result & 0xc00000ff);
}

INLINE bool less(const struct core *c)
{
    return sign(c) != overflow(c);
}

INLINE unsigned set_result(struct core *c, enum width width, unsigned result)
{
    c->result = sign_extend(width, result);
    return result & mask_of(width);
}

INLINE void set_carries(struct core *c, enum width width, unsigned carries)
{
    c->carries = carries << (TOP + 1 - bits_of(width)) | (carries & HALF_CARRY);
}

INLINE void set_carry_and_overflow(struct core *c, bool cf, bool of)
{
    c->carries =
        (uint32_t)cf << TOP | (uint32_t)(cf != of) << (TOP - 1) | (c->carries & HALF_CARRY);
}

INLINE void set_carry(struct core *c, bool cf)
{
    set_carry_and_overflow(c, cf, overflow(c));
}

INLINE void set_half_carry(struct core *c, bool af)
{
    c->carries = (c->carries & ~HALF_CARRY) | af * HALF_CARRY;
}

INLINE uint16_t get_flags(const struct core *c)
{
    return FLAGS_ALWAYS_SET | (c->cpu->flags & CONTROL_FLAGS) | carry(c) * I8086_CF |
           parity(c) * I8086_PF | half_carry(c) * I8086_AF | zero(c) * I8086_ZF |
           sign(c) * I8086_SF | overflow(c) * I8086_OF;
}

INLINE void set_flags(struct core *c, uint16_t flags)
{
    bool sf = flags & I8086_SF;
    bool odd = !(flags & I8086_PF);

    c->cpu->flags = flags;
    c->result = (uint32_t)sf << TOP | (uint32_t)(sf != odd) << (TOP - 1) |
                (flags & I8086_ZF ? 0 : NOT_ZERO);
    c->carries = flags & I8086_AF ? HALF_CARRY : 0;
    set_carry_and_overflow(c, flags & I8086_CF, flags & I8086_OF);
}

#endif

/*
 * The block instructions. Each function does one round, moving by a `step` of 1 or -1, and says
 * whether the repeating form has another to do.
 */
#ifndef CPU_Z80_BLOCK_H
#define CPU_Z80_BLOCK_H

#include "cpu/z80/alu.h"

enum {
    ROUND_STATES = 21, /* A round that repeats, with its prefix. */
    REPEAT_STATES = 5, /* What repeating adds. */
};

/* P tells whether BC has more to count; X and Y are bits 3 and 1 of an internal sum. */
INLINE unsigned count_flags(const struct core *c, unsigned internal)
{
    return (c->bc ? PF : 0) | (internal & XF) | (internal << 4 & YF);
}

INLINE uint8_t copy_byte(struct core *c, int step)
{
    uint8_t value = read8(c, c->hl);

    write8(c, c->de, value);
    c->hl += step;
    c->de += step;
    c->bc--;
    return value;
}

INLINE bool block_load(struct core *c, int step)
{
    uint8_t value = copy_byte(c, step);

    set_flags(c, (c->f & (SF | ZF | CF)) | count_flags(c, c->a + value));
    return c->bc != 0;
}

/*
 * Hurries through the rounds of LDIR or LDDR whose flags nobody can see: all but the last, the one
 * that spends the budget, and one that overwrites the instruction itself.
 */
INLINE void hurry_load(struct core *c, int step)
{
    uint16_t start = c->pc - 2;

    while (c->bc != 1 && c->clock >= (int64_t)ROUND_STATES * T_STATE &&
           (uint16_t)(c->de - start) >= 2) {
        copy_byte(c, step);
        tick(c, ROUND_STATES - FETCH_STATES);
        tick(c, FETCH_STATES);
        c->cpu->wz = start + 1;
    }
}

INLINE bool block_compare(struct core *c, int step)
{
    uint8_t value = read8(c, c->hl);
    uint8_t result = c->a - value;
    unsigned half = (c->a ^ value ^ result) & HF;

    c->hl += step;
    c->cpu->wz += step;
    c->bc--;
    set_flags(c, (flags_of.plain[result] & (SF | ZF)) | half | NF | carry(c) |
                     count_flags(c, result - (half != 0)));
    return c->bc != 0 && result != 0;
}

INLINE unsigned parity(uint8_t value)
{
    return flags_of.logical[value] & PF;
}

/* Ends a round of input or output, whose flags come from adding `addend` to the byte moved. */
INLINE bool end_port_round(struct core *c, uint8_t value, uint8_t addend)
{
    unsigned internal = value + addend;

    set_flags(c, flags_of.plain[get_b(c)] | (value & SF ? NF : 0) |
                     (internal > UINT8_MAX ? HF | CF : 0) | parity((internal & 7) ^ get_b(c)));
    return get_b(c) != 0;
}

INLINE bool block_in(struct core *c, int step)
{
    uint8_t value = read_port(c, c->bc);

    c->cpu->wz = c->bc + step;
    set_b(c, get_b(c) - 1);
    write8(c, c->hl, value);
    c->hl += step;
    return end_port_round(c, value, get_c(c) + step);
}

INLINE bool block_out(struct core *c, int step)
{
    uint8_t value = read8(c, c->hl);

    set_b(c, get_b(c) - 1);
    write_port(c, c->bc, value);
    c->cpu->wz = c->bc + step;
    c->hl += step;
    return end_port_round(c, value, get_l(c));
}

/* Steps back onto the instruction, whose address shows in X and Y. */
INLINE void repeat(struct core *c)
{
    c->pc -= 2;
    c->cpu->wz = c->pc + 1;
    spend(c, REPEAT_STATES);
    set_flags(c, (c->f & ~XYF) | (high(c->pc) & XYF));
}

/* Between rounds of input or output, the chip also counts B by the carry, which shows in H and P.
 */
INLINE void repeat_port(struct core *c)
{
    uint8_t counted = c->f & NF ? get_b(c) - carry(c) : get_b(c) + carry(c);

    repeat(c);
    set_flags(c, ((c->f & ~HF) | ((get_b(c) ^ counted) & HF)) ^ parity(counted & 7) ^ PF);
}

#endif

/* The flags, and the instructions that compute. */
#ifndef CPU_Z80_ALU_H
#define CPU_Z80_ALU_H

#include "cpu/z80/core.h"

enum {
    CF = 0x01, /* Carry */
    NF = 0x02, /* The last operation was a subtraction. */
    PF = 0x04, /* Even parity, or overflow */
    XF = 0x08, /* Undocumented: mostly bit 3 of the result. */
    HF = 0x10, /* Half carry */
    YF = 0x20, /* Undocumented: mostly bit 5 of the result. */
    ZF = 0x40, /* Zero */
    SF = 0x80, /* Sign */
    XYF = XF | YF,
    SZPF = SF | ZF | PF,
};

#define EACH_4(f, n) f(n), f((n) + 1), f((n) + 2), f((n) + 3)
#define EACH_16(f, n) EACH_4(f, n), EACH_4(f, (n) + 4), EACH_4(f, (n) + 8), EACH_4(f, (n) + 12)
#define EACH_64(f, n)                                                                              \
    EACH_16(f, n), EACH_16(f, (n) + 16), EACH_16(f, (n) + 32), EACH_16(f, (n) + 48)
#define EACH_BYTE(f) EACH_64(f, 0), EACH_64(f, 64), EACH_64(f, 128), EACH_64(f, 192)

#define PLAIN(n) (((n) & (SF | XYF)) | ((n) ? 0 : ZF))
#define LOGICAL(n) (PLAIN(n) | (__builtin_parity(n) ? 0 : PF))
#define INCREMENTED(n) (PLAIN(n) | ((n) % 16 == 0 ? HF : 0) | ((n) == 0x80 ? PF : 0))
#define DECREMENTED(n) (PLAIN(n) | ((n) % 16 == 15 ? HF : 0) | ((n) == 0x7f ? PF : 0) | NF)

/* The flags that follow from a result alone. */
static const struct {
    uint8_t plain[256], logical[256], incremented[256], decremented[256];
} flags_of = {
    {EACH_BYTE(PLAIN)},
    {EACH_BYTE(LOGICAL)},
    {EACH_BYTE(INCREMENTED)},
    {EACH_BYTE(DECREMENTED)},
};

/*
 * H, overflow and C after an addition or subtraction. `carries` is the exclusive or of the operands
 * and the result: bit n is the carry into bit n. The index is its bits 4 to 8.
 */
#define CARRIED(n) (((n) % 2 ? HF : 0) | (((n) >> 3 ^ (n) >> 4) % 2 ? PF : 0) | (n) >> 4)

INLINE unsigned carry_flags(unsigned carries)
{
    static const uint8_t flags[] = {EACH_16(CARRIED, 0), EACH_16(CARRIED, 16)};

    return flags[carries >> 4 & 0x1f];
}

INLINE unsigned carry(const struct core *c)
{
    return c->f & CF;
}

/* 8-bit arithmetic and logic */

INLINE uint8_t sum(struct core *c, unsigned value, unsigned carry_in)
{
    unsigned result = c->a + value + carry_in;

    set_flags(c, flags_of.plain[low(result)] | carry_flags(c->a ^ value ^ result));
    return result;
}

INLINE uint8_t difference(struct core *c, unsigned from, unsigned value, unsigned borrow)
{
    unsigned result = from - value - borrow;

    set_flags(c, flags_of.plain[low(result)] | carry_flags(from ^ value ^ result) | NF);
    return result;
}

INLINE void add_a(struct core *c, uint8_t value)
{
    c->a = sum(c, value, 0);
}

INLINE void adc_a(struct core *c, uint8_t value)
{
    c->a = sum(c, value, carry(c));
}

INLINE void sub_a(struct core *c, uint8_t value)
{
    c->a = difference(c, c->a, value, 0);
}

INLINE void sbc_a(struct core *c, uint8_t value)
{
    c->a = difference(c, c->a, value, carry(c));
}

INLINE void and_a(struct core *c, uint8_t value)
{
    c->a &= value;
    set_flags(c, flags_of.logical[c->a] | HF);
}

INLINE void xor_a(struct core *c, uint8_t value)
{
    c->a ^= value;
    set_flags(c, flags_of.logical[c->a]);
}

INLINE void or_a(struct core *c, uint8_t value)
{
    c->a |= value;
    set_flags(c, flags_of.logical[c->a]);
}

INLINE void cp_a(struct core *c, uint8_t value)
{
    difference(c, c->a, value, 0);
    set_flags(c, (c->f & ~XYF) | (value & XYF));
}

INLINE uint8_t inc(struct core *c, uint8_t value)
{
    value++;
    set_flags(c, flags_of.incremented[value] | carry(c));
    return value;
}

INLINE uint8_t dec(struct core *c, uint8_t value)
{
    value--;
    set_flags(c, flags_of.decremented[value] | carry(c));
    return value;
}

INLINE void daa(struct core *c)
{
    unsigned carry_out = carry(c) || c->a > 0x99;
    unsigned correction = (carry_out ? 0x60 : 0) | (c->f & HF || (c->a & 0x0f) > 9 ? 0x06 : 0);
    uint8_t result = c->f & NF ? c->a - correction : c->a + correction;

    set_flags(c, flags_of.logical[result] | ((c->a ^ result) & HF) | (c->f & NF) | carry_out);
    c->a = result;
}

INLINE void cpl(struct core *c)
{
    c->a = ~c->a;
    set_flags(c, (c->f & (SZPF | CF)) | (c->a & XYF) | HF | NF);
}

/* SCF and CCF, which leave `flags` in H and C. */
INLINE void force_carry(struct core *c, unsigned flags)
{
    set_flags(c, (c->f & SZPF) | (((get_q(c) ^ c->f) | c->a) & XYF) | flags);
}

/* 16-bit arithmetic */

INLINE uint16_t add16(struct core *c, unsigned to, unsigned value)
{
    unsigned result = to + value;

    c->cpu->wz = to + 1;
    set_flags(c, (c->f & SZPF) | (result >> 8 & XYF) | ((to ^ value ^ result) >> 8 & HF) |
                     result >> 16);
    return result;
}

/* Ends ADC HL and SBC HL. */
INLINE void carry_into_hl(struct core *c, unsigned value, unsigned result, unsigned flags)
{
    flags |= carry_flags((c->hl ^ value ^ result) >> 8);
    c->cpu->wz = c->hl + 1;
    c->hl = result;
    set_flags(c, flags | (high(c->hl) & (SF | XYF)) | (c->hl ? 0 : ZF));
}

INLINE void adc_hl(struct core *c, unsigned value)
{
    carry_into_hl(c, value, c->hl + value + carry(c), 0);
}

INLINE void sbc_hl(struct core *c, unsigned value)
{
    carry_into_hl(c, value, c->hl - value - carry(c), NF);
}

/* Shifts and bits */

enum shift {
    RLC,
    RRC,
    RL,
    RR,
    SLA,
    SRA,
    SLL,
    SRL
};

INLINE bool goes_right(enum shift kind)
{
    return kind % 2;
}

INLINE unsigned bit_shifted_in(const struct core *c, enum shift kind, uint8_t value)
{
    if (kind == RLC || kind == SRA)
        return value >> 7;
    if (kind == RL || kind == RR)
        return carry(c);
    return kind == RRC ? value & 1 : kind == SLL;
}

INLINE unsigned bit_shifted_out(enum shift kind, uint8_t value)
{
    return goes_right(kind) ? value & 1 : value >> 7;
}

INLINE uint8_t shifted(const struct core *c, enum shift kind, uint8_t value)
{
    unsigned in = bit_shifted_in(c, kind, value);

    return goes_right(kind) ? value >> 1 | in << 7 : value << 1 | in;
}

INLINE uint8_t shift(struct core *c, enum shift kind, uint8_t value)
{
    uint8_t result = shifted(c, kind, value);

    set_flags(c, flags_of.logical[result] | bit_shifted_out(kind, value));
    return result;
}

/* RLCA, RRCA, RLA and RRA */
INLINE void rotate_a(struct core *c, enum shift kind)
{
    uint8_t result = shifted(c, kind, c->a);

    set_flags(c, (c->f & SZPF) | (result & XYF) | bit_shifted_out(kind, c->a));
    c->a = result;
}

/* Ends RLD and RRD, given the new byte at HL and the digit that goes to A. */
INLINE void rotate_digits(struct core *c, uint8_t byte, unsigned digit)
{
    write8(c, c->hl, byte);
    c->a = (c->a & 0xf0) | digit;
    c->cpu->wz = c->hl + 1;
    set_flags(c, flags_of.logical[c->a] | carry(c));
}

INLINE void rld(struct core *c, uint8_t byte)
{
    rotate_digits(c, byte << 4 | (c->a & 0x0f), byte >> 4);
}

INLINE void rrd(struct core *c, uint8_t byte)
{
    rotate_digits(c, c->a << 4 | byte >> 4, byte & 0x0f);
}

/* X and Y come from `leaked`: a register operand itself, or else the high byte of WZ. */
INLINE void test_bit(struct core *c, unsigned bit, uint8_t value, uint8_t leaked)
{
    set_flags(c, (flags_of.logical[value & 1U << bit] & SZPF) | (leaked & XYF) | HF | carry(c));
}

INLINE uint8_t reset_bit(unsigned bit, uint8_t value)
{
    return value & ~(1U << bit);
}

INLINE uint8_t set_bit(unsigned bit, uint8_t value)
{
    return value | 1U << bit;
}

#endif

/* Multiplication and division, and the instructions that share their opcodes. */
#ifndef CPU_I8086_MULTIPLY_H
#define CPU_I8086_MULTIPLY_H

#include "cpu/i8086/control.h"

enum {
    MULTIPLY_CLOCKS_PER_BYTE = 65
};

/* The double accumulator is AH and AL, or DX and AX. */
INLINE void set_double(struct core *c, enum width width, unsigned high, unsigned low)
{
    set_register(c, width, ACCUMULATOR, low);
    if (width == BYTE)
        set_register(c, BYTE, AH, high);
    else
        c->cpu->dx = high;
}

INLINE int64_t get_double(const struct core *c, enum width width, bool is_signed)
{
    uint32_t both = (uint32_t)c->cpu->dx << 16 | c->cpu->ax;

    if (width == BYTE)
        return is_signed ? (int16_t)both : (uint16_t)both;
    return is_signed ? (int64_t)(int32_t)both : (int64_t)both;
}

INLINE int64_t number_of(enum width width, bool is_signed, unsigned value)
{
    return is_signed ? sign_extend(width, value) : (int)(value & mask_of(width));
}

INLINE void multiply(struct core *c, enum width width, bool is_signed, unsigned factor)
{
    int64_t product = number_of(width, is_signed, c->cpu->ax) * number_of(width, is_signed, factor);
    bool spills = product != number_of(width, is_signed, product);

    set_double(c, width, product >> bits_of(width), product);
    set_carry_and_overflow(c, spills, spills);
}

/* False for a divide error, which on the 8086 includes the most negative quotient. */
INLINE bool divide(struct core *c, enum width width, bool is_signed, unsigned value)
{
    int64_t dividend = get_double(c, width, is_signed);
    int64_t divisor = number_of(width, is_signed, value);
    int64_t largest = mask_of(width) >> is_signed;

    if (!divisor)
        return false;
    int64_t quotient = dividend / divisor;
    if (quotient > largest || quotient < -largest)
        return false;
    /* The chip keeps the sign in the latch that a repeat prefix sets. */
    if (is_signed && c->prefixes & REPEAT)
        quotient = -quotient;
    set_double(c, width, dividend % divisor, quotient);
    return true;
}

/* TEST with an immediate, NOT, NEG, MUL, IMUL, DIV and IDIV. False for a divide error. */
INLINE bool unary_group(struct core *c, enum width width)
{
    enum {
        NOT = 2,
        NEG,
        MUL,
        IMUL,
        DIV,
        IDIV
    };
    struct operand operand = decode(c);
    unsigned value = get(c, width, operand);

    if (operand.field < NOT) {
        logic(c, width, value & fetch(c, width));
    } else if (operand.field < MUL) {
        set(c, width, operand, operand.field == NOT ? ~value : subtract(c, width, 0, value, false));
    } else {
        c->clocks -= MULTIPLY_CLOCKS_PER_BYTE * width;
        if (operand.field >= DIV)
            return divide(c, width, operand.field == IDIV, value);
        multiply(c, width, operand.field == IMUL, value);
    }
    return true;
}

/* AAM. False for a divide error. */
INLINE bool split_digits(struct core *c, unsigned base)
{
    unsigned al = get_register(c, BYTE, ACCUMULATOR);

    logic(c, BYTE, base ? al % base : 0);
    if (base)
        set_double(c, BYTE, al / base, al % base);
    return base;
}

/* AAD */
INLINE void join_digits(struct core *c, unsigned base)
{
    c->cpu->ax = add(c, BYTE, c->cpu->ax, get_register(c, BYTE, AH) * base, false);
}

#endif

/* Addition, subtraction, logic and decimal adjustment. */
#ifndef CPU_I8086_ALU_H
#define CPU_I8086_ALU_H

#include "cpu/i8086/flags.h"
#include "cpu/i8086/operand.h"

/* The first eight are in the order in which instructions number them. */
enum operation {
    ADD,
    OR,
    ADC,
    SBB,
    AND,
    SUB,
    XOR,
    CMP,
    TEST,
};

INLINE unsigned add(struct core *c, enum width width, unsigned a, unsigned b, bool carry_in)
{
    unsigned sum = a + b + carry_in;

    set_carries(c, width, (a & b) | ((a | b) & ~sum));
    return set_result(c, width, sum);
}

INLINE unsigned subtract(struct core *c, enum width width, unsigned a, unsigned b, bool borrow)
{
    unsigned difference = a - b - borrow;

    set_carries(c, width, (~a & b) | ((~a | b) & difference));
    return set_result(c, width, difference);
}

INLINE unsigned logic(struct core *c, enum width width, unsigned result)
{
    c->carries = 0;
    return set_result(c, width, result);
}

INLINE unsigned compute(struct core *c, enum operation operation, enum width width, unsigned a,
                        unsigned b)
{
    switch (operation) {
    case ADD:
    case ADC:
        return add(c, width, a, b, operation == ADC && carry(c));
    case OR:
        return logic(c, width, a | b);
    case AND:
    case TEST:
        return logic(c, width, a & b);
    case XOR:
        return logic(c, width, a ^ b);
    default:
        return subtract(c, width, a, b, operation == SBB && carry(c));
    }
}

INLINE void operate(struct core *c, enum operation operation, enum width width,
                    struct operand target, unsigned value)
{
    unsigned result = compute(c, operation, width, get(c, width, target), value);

    if (operation < CMP)
        set(c, width, target, result);
}

INLINE void operate_on_operand(struct core *c, enum operation operation, enum width width)
{
    struct operand operand = decode(c);

    operate(c, operation, width, operand, get_register(c, width, operand.field));
}

INLINE void operate_on_register(struct core *c, enum operation operation, enum width width)
{
    struct operand operand = decode(c);

    operate(c, operation, width, in_register(operand.field), get(c, width, operand));
}

INLINE void operate_on_accumulator(struct core *c, enum operation operation, enum width width)
{
    operate(c, operation, width, in_register(ACCUMULATOR), fetch(c, width));
}

INLINE void operate_with_immediate(struct core *c, enum width width, enum width immediate)
{
    struct operand operand = decode(c);

    operate(c, operand.field, width, operand, sign_extend(immediate, fetch(c, immediate)));
}

/* INC and DEC, which keep the carry. */
INLINE void count(struct core *c, enum operation operation, enum width width, struct operand target)
{
    bool kept = carry(c);

    operate(c, operation, width, target, 1);
    set_carry(c, kept);
}

INLINE bool low_digit_overflowed(const struct core *c)
{
    return (c->cpu->ax & 0xf) > 9 || half_carry(c);
}

/* DAA with a direction of 1, and DAS with -1. */
INLINE void adjust_packed(struct core *c, int direction)
{
    unsigned al = get_register(c, BYTE, ACCUMULATOR);
    bool low = low_digit_overflowed(c);
    bool high = al > (half_carry(c) ? 0x9fU : 0x99U) || carry(c);

    al += direction * (low * 0x06 + high * 0x60);
    set_register(c, BYTE, ACCUMULATOR, set_result(c, BYTE, al));
    set_carry(c, high);
    set_half_carry(c, low);
}

/* AAA and AAS, likewise. */
INLINE void adjust_unpacked(struct core *c, int direction)
{
    bool adjusts = low_digit_overflowed(c);

    set_register(c, BYTE, ACCUMULATOR, (c->cpu->ax + direction * adjusts * 6) & 0xf);
    set_register(c, BYTE, AH, get_register(c, BYTE, AH) + direction * adjusts);
    set_carry(c, adjusts);
    set_half_carry(c, adjusts);
}

#endif

/* Instructions that only move data. */
#ifndef CPU_I8086_MOVES_H
#define CPU_I8086_MOVES_H

#include "cpu/i8086/operand.h"

INLINE void move_to_operand(struct core *c, enum width width)
{
    struct operand operand = decode(c);

    set(c, width, operand, get_register(c, width, operand.field));
}

INLINE void move_to_register(struct core *c, enum width width)
{
    struct operand operand = decode(c);

    set_register(c, width, operand.field, get(c, width, operand));
}

INLINE void move_immediate(struct core *c, enum width width, struct operand target)
{
    set(c, width, target, fetch(c, width));
}

INLINE void load_accumulator(struct core *c, enum width width, uint16_t offset)
{
    set_register(c, width, ACCUMULATOR, load(c, width, data_segment(c, DS), offset));
}

INLINE void store_accumulator(struct core *c, enum width width, uint16_t offset)
{
    store(c, width, data_segment(c, DS), offset, c->cpu->ax);
}

INLINE void exchange(struct core *c, enum width width, struct operand operand)
{
    unsigned kept = get(c, width, operand);

    set(c, width, operand, get_register(c, width, operand.field));
    set_register(c, width, operand.field, kept);
}

INLINE void load_address(struct core *c)
{
    struct operand operand = decode(c);

    set_register(c, WORD, operand.field, operand.offset);
}

/* No interrupt follows this, so that SS and SP can be changed together. */
INLINE void set_segment(struct core *c, unsigned number, uint16_t value)
{
    c->cpu->segments[number % 4] = value;
    c->traced = false;
}

INLINE void move_to_segment(struct core *c)
{
    struct operand operand = decode(c);

    set_segment(c, operand.field, get(c, WORD, operand));
}

INLINE void move_from_segment(struct core *c)
{
    struct operand operand = decode(c);

    set(c, WORD, operand, c->cpu->segments[operand.field % 4]);
}

INLINE void load_far_pointer(struct core *c, enum segment_number segment)
{
    struct operand operand = decode(c);

    set_register(c, WORD, operand.field, get(c, WORD, operand));
    c->cpu->segments[segment] = get_segment_part(c, operand);
}

/* PUSH SP stores the value that SP has afterwards. */
INLINE void push_operand(struct core *c, enum width width, struct operand operand)
{
    bool is_sp = !operand.in_memory && operand.number == SP;

    push(c, get(c, width, operand) - (is_sp ? WORD : 0));
}

INLINE void pop_operand(struct core *c, struct operand operand)
{
    set(c, WORD, operand, pop(c));
}

#endif

/* Jumps, calls and interrupts. */
#ifndef CPU_I8086_CONTROL_H
#define CPU_I8086_CONTROL_H

#include "cpu/i8086/alu.h"
#include "cpu/i8086/moves.h"

enum {
    TAKEN_CLOCKS = 12,
    VECTOR_SIZE = 4,
};

INLINE void branch(struct core *c, bool taken)
{
    int distance = sign_extend(BYTE, fetch(c, BYTE));

    if (taken) {
        c->ip += distance;
        c->clocks -= TAKEN_CLOCKS;
    }
}

INLINE uint16_t fetch_target(struct core *c)
{
    uint16_t distance = fetch(c, WORD);

    return c->ip + distance;
}

INLINE void call_near(struct core *c, uint16_t target)
{
    push(c, c->ip);
    c->ip = target;
}

INLINE void go_far(struct core *c, bool calls, uint16_t segment, uint16_t offset)
{
    if (calls) {
        push(c, c->cpu->cs);
        push(c, c->ip);
    }
    c->cpu->cs = segment;
    c->ip = offset;
}

INLINE void go_far_direct(struct core *c, bool calls)
{
    uint16_t offset = fetch(c, WORD);

    go_far(c, calls, fetch(c, WORD), offset);
}

INLINE void return_near(struct core *c, unsigned arguments)
{
    c->ip = pop(c);
    c->cpu->sp += arguments;
}

INLINE void return_far(struct core *c, unsigned arguments)
{
    c->ip = pop(c);
    c->cpu->cs = pop(c);
    c->cpu->sp += arguments;
}

INLINE void interrupt(struct core *c, uint8_t number)
{
    uint16_t offset = load(c, WORD, 0, number * VECTOR_SIZE);
    uint16_t segment = load(c, WORD, 0, number * VECTOR_SIZE + WORD);

    push(c, get_flags(c));
    c->cpu->flags &= ~(I8086_TF | I8086_IF);
    c->traced = false;
    go_far(c, true, segment, offset);
}

/* The trap flag is looked at only between slices, so setting it ends this one. */
INLINE void pop_flags(struct core *c)
{
    set_flags(c, pop(c));
    if (RARELY(c->cpu->flags & I8086_TF)) {
        c->cpu->budget += c->clocks;
        c->clocks = 0;
    }
}

/* INC, DEC, CALL, JMP and PUSH of an operand. Only the first two are defined for a byte. */
INLINE void indirect_group(struct core *c, enum width width)
{
    enum {
        INC,
        DEC,
        CALL,
        CALL_FAR,
        JMP,
        JMP_FAR
    };
    struct operand operand = decode(c);

    switch (operand.field) {
    case INC:
    case DEC:
        count(c, operand.field == INC ? ADD : SUB, width, operand);
        break;
    case CALL:
        call_near(c, get(c, width, operand));
        break;
    case JMP:
        c->ip = get(c, width, operand);
        break;
    case CALL_FAR:
    case JMP_FAR:
        go_far(c, operand.field == CALL_FAR, get_segment_part(c, operand), get(c, width, operand));
        break;
    default:
        push_operand(c, width, operand);
    }
}

#endif

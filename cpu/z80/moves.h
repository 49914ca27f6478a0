/* Jumps, loads and exchanges that take more than an assignment, mostly for what they leave in WZ.
 */
#ifndef CPU_Z80_MOVES_H
#define CPU_Z80_MOVES_H

#include "cpu/z80/alu.h"

INLINE void jump(struct core *c, uint16_t address)
{
    c->pc = c->cpu->wz = address;
}

INLINE void jump_relative(struct core *c)
{
    int8_t distance = (int8_t)fetch8(c);

    jump(c, c->pc + distance);
}

/* A JP or CALL that is not taken still reads its target. */
INLINE void skip_target(struct core *c)
{
    c->cpu->wz = fetch16(c);
}

INLINE void call(struct core *c, uint16_t address)
{
    push(c, c->pc);
    jump(c, address);
}

/* The address of (IX+d) or (IY+d). */
INLINE uint16_t displace(struct core *c, uint16_t base)
{
    return c->cpu->wz = base + (int8_t)fetch8(c);
}

INLINE void load_a(struct core *c, uint16_t address)
{
    c->a = read8(c, address);
    c->cpu->wz = address + 1;
}

INLINE void store_a(struct core *c, uint16_t address)
{
    write8(c, address, c->a);
    c->cpu->wz = pair(c->a, address + 1);
}

/* LD rr,(nn) */
INLINE uint16_t load_word(struct core *c)
{
    uint16_t address = fetch16(c);

    c->cpu->wz = address + 1;
    return read16(c, address);
}

/* LD (nn),rr */
INLINE void store_word(struct core *c, uint16_t value)
{
    uint16_t address = fetch16(c);

    c->cpu->wz = address + 1;
    write16(c, address, value);
}

/* LD A,I and LD A,R */
INLINE void load_special(struct core *c, uint8_t value)
{
    c->a = value;
    set_flags(c, flags_of.plain[value] | (c->cpu->iff2 ? PF : 0) | carry(c));
}

/* These two count the fetch of their own opcode, which the clock does not have yet. */
INLINE uint8_t get_r(const struct core *c)
{
    return advance_r(c->cpu->r, fetches_at(c->clock) + 1);
}

INLINE void set_r(struct core *c, uint8_t value)
{
    c->cpu->r = advance_r(value, -(fetches_at(c->clock) + 1));
}

INLINE void exchange_af(struct core *c)
{
    uint16_t af = pair(c->a, c->f);

    exchange(&af, &c->cpu->af_alt);
    set_af(c, af);
}

INLINE void exchange_pairs(struct core *c)
{
    exchange(&c->bc, &c->cpu->bc_alt);
    exchange(&c->de, &c->cpu->de_alt);
    exchange(&c->hl, &c->cpu->hl_alt);
}

INLINE uint16_t exchange_top(struct core *c, uint16_t value)
{
    uint16_t top = read16(c, c->sp);

    write16(c, c->sp, value);
    return c->cpu->wz = top;
}

/* IN A,(n) */
INLINE void in_a(struct core *c)
{
    uint16_t port = pair(c->a, fetch8(c));

    c->a = read_port(c, port);
    c->cpu->wz = port + 1;
}

/* OUT (n),A */
INLINE void out_a(struct core *c)
{
    uint16_t port = pair(c->a, fetch8(c));

    write_port(c, port, c->a);
    c->cpu->wz = pair(c->a, port + 1);
}

/* IN r,(C) */
INLINE uint8_t in_c(struct core *c)
{
    uint8_t value = read_port(c, c->bc);

    c->cpu->wz = c->bc + 1;
    set_flags(c, flags_of.logical[value] | carry(c));
    return value;
}

/* OUT (C),r */
INLINE void out_c(struct core *c, uint8_t value)
{
    write_port(c, c->bc, value);
    c->cpu->wz = c->bc + 1;
}

#endif

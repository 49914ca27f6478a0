/*
 * The processor while it runs: its busy registers, its clock, its memory and its ports.
 *
 * A `struct core` is a local of the interpreter, and all that takes its address is inlined, so the
 * compiler keeps the members in the host's registers. The rest stays in the `struct z80`.
 */
#ifndef CPU_Z80_CORE_H
#define CPU_Z80_CORE_H

#include "cpu/z80.h"

#include <stddef.h>

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define Z80_SANITIZED
#endif
#endif
#ifdef __SANITIZE_ADDRESS__
#define Z80_SANITIZED
#endif

/* In a checking build, inlining would gain nothing and take minutes to compile. */
#if defined(__OPTIMIZE__) && !defined(Z80_SANITIZED)
#define INLINE static inline __attribute__((always_inline, unused))
#else
#define INLINE static __attribute__((noinline, unused))
#endif

#define RARELY(condition) __builtin_expect(!!(condition), 0)

struct core {
    struct z80 *cpu;
    uint8_t *memory;
    /*
     * Counts T-states down in its high bits and opcode fetches up in its low ones, and turns
     * negative when the time is spent. One subtraction thus serves the budget, R and Q.
     */
    int64_t clock;
    int64_t flags_set_at; /* The clock during the last instruction that set the flags. */
    uint16_t pc, sp, bc, de, hl;
    uint8_t a, f;
};

/* The clock */

enum {
    FETCH_BITS = 24,
    T_STATE = 1 << FETCH_BITS,
    LONGEST_SLICE = T_STATE, /* In T-states. So few that the count of fetches cannot overflow. */
    FETCH_STATES = 4,
    R_COUNTER = 0x7f, /* The bits of R that count. */
};

INLINE void spend(struct core *c, int states)
{
    c->clock -= (int64_t)states * T_STATE;
}

/* Accounts for one opcode, or prefix, and the time that it took. */
INLINE void tick(struct core *c, int states)
{
    c->clock -= (int64_t)states * T_STATE - 1;
}

INLINE bool out_of_time(const struct core *c)
{
    return c->clock < 0;
}

INLINE unsigned fetches_at(int64_t clock)
{
    return clock & (T_STATE - 1);
}

/* During a run, cpu->r lags by the count of fetches. */
INLINE uint8_t advance_r(uint8_t r, unsigned fetches)
{
    return (r & ~R_COUNTER) | ((r + fetches) & R_COUNTER);
}

INLINE uint8_t get_q(const struct core *c)
{
    return fetches_at(c->clock - c->flags_set_at) == 1 ? c->f : 0;
}

INLINE void set_flags(struct core *c, unsigned flags)
{
    c->f = flags;
    c->flags_set_at = c->clock;
}

/* Registers */

INLINE uint16_t pair(uint8_t high, uint8_t low)
{
    return high << 8 | low;
}

INLINE uint8_t high(uint16_t word)
{
    return word >> 8;
}

INLINE uint8_t low(uint16_t word)
{
    return word;
}

INLINE void exchange(uint16_t *one, uint16_t *other)
{
    uint16_t kept = *one;

    *one = *other;
    *other = kept;
}

INLINE void set_af(struct core *c, uint16_t af)
{
    c->a = high(af);
    c->f = low(af);
}

/* Defines get_NAME() and set_NAME() for each half of a pair. */
#define HALVES(upper, lower, word)                                                                 \
    INLINE uint8_t get_##upper(const struct core *c)                                               \
    {                                                                                              \
        return high(word);                                                                         \
    }                                                                                              \
    INLINE uint8_t get_##lower(const struct core *c)                                               \
    {                                                                                              \
        return low(word);                                                                          \
    }                                                                                              \
    INLINE void set_##upper(struct core *c, uint8_t value)                                         \
    {                                                                                              \
        (word) = pair(value, low(word));                                                           \
    }                                                                                              \
    INLINE void set_##lower(struct core *c, uint8_t value)                                         \
    {                                                                                              \
        (word) = ((word)&0xff00) | value;                                                          \
    }

HALVES(b, c, c->bc)
HALVES(d, e, c->de)
HALVES(h, l, c->hl)
HALVES(ixh, ixl, c->cpu->ix)
HALVES(iyh, iyl, c->cpu->iy)

INLINE uint8_t get_a(const struct core *c)
{
    return c->a;
}

INLINE void set_a(struct core *c, uint8_t value)
{
    c->a = value;
}

/* Memory. Every address is a uint16_t, which is what keeps a program inside its 64K. */

INLINE uint8_t read8(const struct core *c, uint16_t address)
{
    return c->memory[address];
}

INLINE void write8(struct core *c, uint16_t address, uint8_t value)
{
    c->memory[address] = value;
}

INLINE uint16_t read16(const struct core *c, uint16_t address)
{
    const uint8_t *bytes = &c->memory[address];

    if (RARELY(address == UINT16_MAX))
        return pair(c->memory[0], bytes[0]);
    return pair(bytes[1], bytes[0]);
}

INLINE void write16(struct core *c, uint16_t address, uint16_t value)
{
    uint8_t *bytes = &c->memory[address];

    if (RARELY(address == UINT16_MAX)) {
        c->memory[0] = high(value);
        bytes[0] = low(value);
        return;
    }
    bytes[0] = low(value);
    bytes[1] = high(value);
}

INLINE uint8_t fetch8(struct core *c)
{
    return read8(c, c->pc++);
}

INLINE uint16_t fetch16(struct core *c)
{
    uint16_t word = read16(c, c->pc);

    c->pc += 2;
    return word;
}

INLINE void push(struct core *c, uint16_t value)
{
    c->sp -= 2;
    write16(c, c->sp, value);
}

INLINE uint16_t pop(struct core *c)
{
    uint16_t word = read16(c, c->sp);

    c->sp += 2;
    return word;
}

/* Ports */

INLINE uint8_t read_port(struct core *c, uint16_t port)
{
    return RARELY(c->cpu->in) ? c->cpu->in(c->cpu, port) : UINT8_MAX;
}

INLINE void write_port(struct core *c, uint16_t port, uint8_t value)
{
    if (RARELY(c->cpu->out))
        c->cpu->out(c->cpu, port, value);
}

#endif

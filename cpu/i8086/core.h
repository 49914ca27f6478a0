/*
 * The processor while it runs: its busy state, its registers by number, and its memory.
 *
 * A `struct core` is a local of the interpreter, and all that takes its address is inlined, so the
 * compiler keeps the members in the host's registers. The rest stays in the `struct i8086`.
 */
#ifndef CPU_I8086_CORE_H
#define CPU_I8086_CORE_H

#include "cpu/i8086.h"

/* In a checking build, inlining would gain nothing and be slow to compile. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define INLINE static inline __attribute__((always_inline, unused))
#else
#define INLINE static __attribute__((noinline, unused))
#endif

#define RARELY(condition) __builtin_expect(!!(condition), 0)

/* In bytes. */
enum width {
    BYTE = 1,
    WORD = 2,
};

enum register_number {
    ACCUMULATOR = 0, /* AL or AX. */
    AH = 4,
    SP = 4,
};

enum segment_number {
    ES,
    CS,
    SS,
    DS,
};

/* What has come before the opcode. */
enum prefix {
    OVERRIDE_SEGMENT = 3, /* An enum segment_number. */
    OVERRIDE = 1 << 2,
    REPEAT_IF_UNEQUAL = 1 << 3,
    REPEAT_IF_EQUAL = 1 << 4,
    REPEAT = REPEAT_IF_UNEQUAL | REPEAT_IF_EQUAL,
};

struct core {
    struct i8086 *cpu;
    uint8_t *memory;
    int64_t clocks; /* Left of this slice. */
    uint16_t ip;
    uint16_t start; /* Of this instruction, with its prefixes. */
    unsigned prefixes;
    bool traced; /* A single-step interrupt is to follow this instruction. */

    /* The arithmetic flags, in the form that is cheapest to set: see flags.h. */
    uint32_t result, carries;
};

INLINE unsigned bits_of(enum width width)
{
    return 8 * width;
}

INLINE unsigned mask_of(enum width width)
{
    return (1U << bits_of(width)) - 1;
}

INLINE bool top_bit(enum width width, unsigned value)
{
    return value >> (bits_of(width) - 1) & 1;
}

INLINE int sign_extend(enum width width, unsigned value)
{
    return width == BYTE ? (int8_t)value : (int16_t)value;
}

/* Registers. As bytes, 0 to 3 are the low halves of the first four, and 4 to 7 the high halves. */

INLINE unsigned get_register(const struct core *c, enum width width, unsigned number)
{
    if (width == WORD)
        return c->cpu->registers[number];
    return (uint8_t)(c->cpu->registers[number % 4] >> (number & 4) * 2);
}

INLINE void set_register(struct core *c, enum width width, unsigned number, unsigned value)
{
    if (width == WORD) {
        c->cpu->registers[number] = value;
        return;
    }
    uint16_t *word = &c->cpu->registers[number % 4];
    unsigned shift = (number & 4) * 2;
    *word = (*word & 0xff00 >> shift) | (value & 0xff) << shift;
}

INLINE uint16_t data_segment(const struct core *c, enum segment_number usual)
{
    return c->cpu->segments[c->prefixes & OVERRIDE ? c->prefixes & OVERRIDE_SEGMENT : usual];
}

/* Memory. An offset wraps round its segment, and an address round the megabyte. */

INLINE uint32_t address_of(uint16_t segment, uint16_t offset)
{
    return ((uint32_t)segment * I8086_PARAGRAPH + offset) % I8086_MEMORY_SIZE;
}

/* Both ends are at the end of a paragraph, so one test rules out both for most words. */
INLINE bool may_wrap(uint16_t offset)
{
    return RARELY(offset % I8086_PARAGRAPH == I8086_PARAGRAPH - 1);
}

INLINE unsigned load(const struct core *c, enum width width, uint16_t segment, uint16_t offset)
{
    const uint8_t *bytes = &c->memory[address_of(segment, offset)];

    if (width == BYTE)
        return bytes[0];
    if (may_wrap(offset))
        return bytes[0] | c->memory[address_of(segment, offset + 1)] << 8;
    return bytes[0] | bytes[1] << 8;
}

INLINE void store(struct core *c, enum width width, uint16_t segment, uint16_t offset,
                  unsigned value)
{
    uint8_t *bytes = &c->memory[address_of(segment, offset)];

    bytes[0] = value;
    if (width == WORD)
        *(may_wrap(offset) ? &c->memory[address_of(segment, offset + 1)] : bytes + 1) = value >> 8;
}

INLINE unsigned fetch(struct core *c, enum width width)
{
    unsigned value = load(c, BYTE, c->cpu->cs, c->ip++);

    return width == BYTE ? value : value | load(c, BYTE, c->cpu->cs, c->ip++) << 8;
}

INLINE void push(struct core *c, unsigned value)
{
    c->cpu->sp -= WORD;
    store(c, WORD, c->cpu->ss, c->cpu->sp, value);
}

INLINE uint16_t pop(struct core *c)
{
    uint16_t value = load(c, WORD, c->cpu->ss, c->cpu->sp);

    c->cpu->sp += WORD;
    return value;
}

#endif

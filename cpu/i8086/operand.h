/* The byte after an opcode that names a register and another operand, with its displacement. */
#ifndef CPU_I8086_OPERAND_H
#define CPU_I8086_OPERAND_H

#include "cpu/i8086/core.h"

enum addressing_mode {
    NO_DISPLACEMENT,
    BYTE_DISPLACEMENT,
    WORD_DISPLACEMENT,
    IN_REGISTER,
};

enum {
    DIRECT_ADDRESS = 6, /* In place of [BP] without a displacement. */
    MEMORY_CLOCKS = 14, /* What an operand in memory adds, on average. */
};

struct operand {
    unsigned field; /* The middle three bits: the other register, or which operation. */
    bool in_memory;
    unsigned number; /* Of its register, if it is not in memory. */
    uint16_t segment, offset;
};

INLINE struct operand decode(struct core *c)
{
    enum {
        BX = 3,
        BP = 5,
        SI,
        DI,
        BOTH = UINT16_MAX
    };
    static const struct {
        uint8_t base, index, segment;
        uint16_t index_mask;
    } forms[8] = {
        {BX, SI, DS, BOTH}, {BX, DI, DS, BOTH}, {BP, SI, SS, BOTH}, {BP, DI, SS, BOTH},
        {SI, 0, DS, 0},     {DI, 0, DS, 0},     {BP, 0, SS, 0},     {BX, 0, DS, 0},
    };
    const uint16_t *registers = c->cpu->registers;
    unsigned byte = fetch(c, BYTE);
    unsigned mode = byte >> 6, form = byte & 7;
    struct operand operand = {byte >> 3 & 7, mode != IN_REGISTER, form, 0, 0};

    if (mode == IN_REGISTER)
        return operand;
    bool direct = mode == NO_DISPLACEMENT && form == DIRECT_ADDRESS;
    if (mode == BYTE_DISPLACEMENT)
        operand.offset = sign_extend(BYTE, fetch(c, BYTE));
    else if (mode == WORD_DISPLACEMENT || direct)
        operand.offset = fetch(c, WORD);
    if (!direct)
        operand.offset +=
            registers[forms[form].base] + (registers[forms[form].index] & forms[form].index_mask);
    operand.segment = data_segment(c, direct ? DS : forms[form].segment);
    c->clocks -= MEMORY_CLOCKS;
    return operand;
}

INLINE unsigned get(const struct core *c, enum width width, struct operand operand)
{
    return operand.in_memory ? load(c, width, operand.segment, operand.offset)
                             : get_register(c, width, operand.number);
}

INLINE void set(struct core *c, enum width width, struct operand operand, unsigned value)
{
    if (operand.in_memory)
        store(c, width, operand.segment, operand.offset, value);
    else
        set_register(c, width, operand.number, value);
}

/* The second word of a far pointer. */
INLINE uint16_t get_segment_part(const struct core *c, struct operand operand)
{
    return load(c, WORD, operand.segment, operand.offset + WORD);
}

INLINE struct operand in_register(unsigned number)
{
    return (struct operand){.number = number};
}

#endif

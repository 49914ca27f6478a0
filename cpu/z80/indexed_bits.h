/* DD CB and FD CB: the CB page on (IX+d) and (IY+d). The opcode comes after the displacement. */
#ifndef CPU_Z80_INDEXED_BITS_H
#define CPU_Z80_INDEXED_BITS_H

#include "cpu/z80/alu.h"
#include "cpu/z80/rows.h"

enum {
    GROUP_SHIFT,
    GROUP_BIT,
    GROUP_RES,
    GROUP_SET,
};

enum {
    WRITE_STATES = 3,
};

/* Undocumented: the result also goes to the register that the opcode would have named. */
INLINE void copy_to_register(struct core *c, unsigned number, uint8_t value)
{
    switch (number) {
#define CASE(digit, name, unused)                                                                  \
    case digit:                                                                                    \
        set_##name(c, value);                                                                      \
        break;
        EACH_REGISTER(CASE, )
#undef CASE
    default:
        break;
    }
}

INLINE void indexed_bits(struct core *c, uint16_t address)
{
    uint8_t opcode = fetch8(c);
    uint8_t value = read8(c, address);
    unsigned which = opcode >> 3 & 7;

    switch (opcode >> 6) {
    case GROUP_BIT:
        test_bit(c, which, value, high(address));
        return;
    case GROUP_SHIFT:
        value = shift(c, which, value);
        break;
    case GROUP_RES:
        value = reset_bit(which, value);
        break;
    default:
        value = set_bit(which, value);
        break;
    }
    spend(c, WRITE_STATES);
    write8(c, address, value);
    copy_to_register(c, opcode & 7, value);
}

#endif

/*
 * The regular rows of the opcode pages.
 *
 * An opcode is three octal digits: a group, and two fields that each name a register, an operation,
 * a condition or a bit. So opcodes are written in octal, and a row pastes them together from
 * digits. Each list here calls `row` with a digit, what that digit stands for, and any further
 * arguments.
 */
#ifndef CPU_Z80_ROWS_H
#define CPU_Z80_ROWS_H

/* clang-format off */

/* The registers that an index prefix leaves alone. */
#define EACH_PLAIN_REGISTER(row, ...) \
    row(0, b, __VA_ARGS__) row(1, c, __VA_ARGS__) row(2, d, __VA_ARGS__) row(3, e, __VA_ARGS__) \
    row(7, a, __VA_ARGS__)

/* Digit 6 is (HL), which always has a line of its own. */
#define EACH_REGISTER(row, ...) \
    EACH_PLAIN_REGISTER(row, __VA_ARGS__) row(4, h, __VA_ARGS__) row(5, l, __VA_ARGS__)

#define EACH_OPERATION(row, ...) \
    row(0, add_a, __VA_ARGS__) row(1, adc_a, __VA_ARGS__) row(2, sub_a, __VA_ARGS__) \
    row(3, sbc_a, __VA_ARGS__) row(4, and_a, __VA_ARGS__) row(5, xor_a, __VA_ARGS__) \
    row(6, or_a, __VA_ARGS__)  row(7, cp_a, __VA_ARGS__)

#define EACH_CONDITION(row) \
    row(0, !(c->f & ZF)) row(1, c->f & ZF) row(2, !(c->f & CF)) row(3, c->f & CF) \
    row(4, !(c->f & PF)) row(5, c->f & PF) row(6, !(c->f & SF)) row(7, c->f & SF)

#define EACH_DIGIT(row) row(0) row(1) row(2) row(3) row(4) row(5) row(6) row(7)

/* clang-format on */

/* The rows that serve a register, whether it is plain or a half of HL, IX or IY. */
#define LOAD(to_digit, to, from_digit, from) OP(01##to_digit##from_digit, 4, SET(to, GET(from)))
#define OPERATE(digit, operation, from_digit, from)                                                \
    OP(02##digit##from_digit, 4, operation(c, GET(from)))
#define REGISTER(digit, name)                                                                      \
    OP(00##digit##4, 4, SET(name, inc(c, GET(name))))                                              \
    OP(00##digit##5, 4, SET(name, dec(c, GET(name))))                                              \
    OP(00##digit##6, 7, SET(name, fetch8(c)))                                                      \
    EACH_PLAIN_REGISTER(LOAD, digit, name)                                                         \
    EACH_OPERATION(OPERATE, digit, name)

#define PASTE(left, right) left##right
#define GET(name) PASTE(get_, name)(c)
#define SET(name, value) PASTE(set_, name)(c, value)

/* Replaces the byte at an address with a `new` one, an expression of the `old`. */
#define MODIFY(where, result)                                                                      \
    uint16_t address = (where);                                                                    \
    uint8_t old = read8(c, address);                                                               \
    uint8_t new = (result);                                                                        \
    write8(c, address, new)

#endif

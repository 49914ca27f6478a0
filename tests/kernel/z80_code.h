/* Enough of an assembler to write a test's routine as an array of bytes. */
#ifndef TESTS_KERNEL_Z80_CODE_H
#define TESTS_KERNEL_Z80_CODE_H

#include "tests/kernel/functions.h"

#define WORD(n) (uint8_t)(n), (uint8_t)((n) >> 8)

#define LD_A(n) 0x3e, (uint8_t)(n)
#define LD_B(n) 0x06, (uint8_t)(n)
#define LD_C(n) 0x0e, (uint8_t)(n)
#define LD_DE(n) 0x11, WORD(n)
#define LD_HL(n) 0x21, WORD(n)
#define LD_SP(n) 0x31, WORD(n)
#define LOAD_A(address) 0x3a, WORD(address)
#define LOAD_HL(address) 0x2a, WORD(address)
#define STORE_A(address) 0x32, WORD(address)
#define STORE_HL(address) 0x22, WORD(address)
#define STORE_SP(address) 0xed, 0x73, WORD(address)
#define STORE_IX(address) 0xdd, 0x22, WORD(address)
#define STORE_IY(address) 0xfd, 0x22, WORD(address)
#define CP(n) 0xfe, (uint8_t)(n)
#define JP(address) 0xc3, WORD(address)
#define JP_Z(address) 0xca, WORD(address)
#define JP_NZ(address) 0xc2, WORD(address)
#define CALL(address) 0xcd, WORD(address)
#define POP_IX 0xdd, 0xe1
#define POP_IY 0xfd, 0xe1
#define PUSH_IX 0xdd, 0xe5
#define PUSH_IY 0xfd, 0xe5

#define CALL_C(function, de) LD_DE(de), LD_C(function), CALL(PAGE_C_ENTRY)
#define CALL_T(function, de) LD_DE(de), LD_C(function), CALL(PAGE_T_ENTRY)
#define INCREMENT(address) LOAD_HL(address), INC_HL, STORE_HL(address)

enum opcode {
    EX_AF = 0x08,
    DJNZ = 0x10,
    INC_HL = 0x23,
    HALT = 0x76,
    LD_A_C = 0x79,
    POP_BC = 0xc1,
    JUMP = 0xc3,
    PUSH_BC = 0xc5,
    RET = 0xc9,
    POP_DE = 0xd1,
    OUT = 0xd3,
    PUSH_DE = 0xd5,
    EXX = 0xd9,
    IN = 0xdb,
    POP_HL = 0xe1,
    PUSH_HL = 0xe5,
    POP_AF = 0xf1,
    PUSH_AF = 0xf5,
    RST_38 = 0xff,
};

#endif

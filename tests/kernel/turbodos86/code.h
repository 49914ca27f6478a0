/* Enough of an assembler and a linker to write a test's 8086 program as an array of bytes. */
#ifndef TESTS_KERNEL_TURBODOS86_CODE_H
#define TESTS_KERNEL_TURBODOS86_CODE_H

#include "tests/kernel/guest_files.h"

/* Names of their own keep these apart from the Z80's. */
enum register_86 {
    AX,
    CX,
    DX,
    BX,
    SP,
    BP,
    SI,
    DI,
};

enum segment_86 {
    ES,
    CS,
    SS,
    DS,
};

enum opcode_86 {
    RETF = 0xcb,
    HLT = 0xf4,
};

enum function_86 {
    C_BIOS = 50,
    C_SET_DMA_BASE,
    C_GET_DMA_BASE,
    C_ALLOCATE_MAXIMUM,
    C_ALLOCATE_ABSOLUTE_MAXIMUM,
    C_ALLOCATE,
    C_ALLOCATE_ABSOLUTE,
    C_FREE,
    C_FREE_ALL,
    C_PROGRAM_LOAD,
};

enum {
    SHOW_ROUTINE = 0x3c0,
    CODE_PARAGRAPHS = 0x40,
    VARIABLES = 0x100, /* In the data group, which is 1K. */
};

#define MOV(target, n) 0xb8 + (target), WORD(n)
#define COPY(target, source) 0x8b, 0xc0 + 8 * (target) + (source)
#define FROM_SEGMENT(target, segment) 0x8c, 0xc0 + 8 * (segment) + (target)
#define TO_SEGMENT(segment, source) 0x8e, 0xc0 + 8 * (segment) + (source)
#define FETCH(target, address) 0x8b, 6 + 8 * (target), WORD(address)
#define STORE(address, source) 0x89, 6 + 8 * (source), WORD(address)
#define PUT(address, n) 0xc7, 6, WORD(address), WORD(n)
#define IN_ES 0x26
#define FETCH_AT_BX(target, distance) 0x8b, 0x47 + 8 * (target), (distance)
#define SKIP(bytes) 0xeb, (uint8_t)(bytes)
#define INT(number) 0xcd, (number)
#define C86(function, dx) MOV(DX, dx), 0xb1, (function), INT(224)
#define T86(function, dx) MOV(DX, dx), 0xb1, (function), INT(223)

/* These print four hexadecimal digits and a space. They change AX and BP. */
#define SHOW(source) COPY(AX, source), MOV(BP, SHOW_ROUTINE), 0xff, 0xd5
#define SHOW_WORD(address) FETCH(AX, address), SHOW(AX)
#define SHOW_SEGMENT(segment) FROM_SEGMENT(AX, segment), SHOW(AX)

#define GROUP(type, size, absolute, least, most)                                                   \
    (type), WORD(size), WORD(absolute), WORD(least), WORD(most)
#define CODE_GROUP GROUP(1, CODE_PARAGRAPHS, 0, 0, 0)
#define SMALL_MODEL CODE_GROUP, GROUP(2, 0, 0, 0x40, 0)

/*
 * Writes a .CMD file. Its first group must have CODE_PARAGRAPHS, and gets the code, a RETF, and the
 * routine behind SHOW. Each of the 32 paragraphs after it is filled with its number from 1.
 */
void put_cmd(struct rig *rig, const char *path, const uint8_t *header, size_t header_size,
             const uint8_t *code, size_t code_size);

/* Types the command, and checks all that is printed before the next prompt. */
void command_prints(struct caller *caller, const char *command, const char *output);

/* Makes TEST.CMD of Alice's, in the small model: code at 0040H, and data at 0080H. */
#define PUT_TEST(rig, ...) put_cmd(rig, "5B:TEST.CMD", BYTES(SMALL_MODEL), BYTES(__VA_ARGS__))

/* Logs her on and runs it with that tail. */
struct caller *test_prints(struct rig *rig, const char *tail, const char *output);

#endif

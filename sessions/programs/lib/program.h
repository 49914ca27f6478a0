/*
 * What a program finds when it starts. It begins at `int main(void)`, with its statics set and its
 * stack at the top of the TPA. A result other than 0 sets the return code to RETURN_FAILURE.
 */
#ifndef PROGRAMS_LIB_PROGRAM_H
#define PROGRAMS_LIB_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Defines a byte at 103H to 107H that an operator may patch: PATCH_POINT(0x103) char bar = '|'; */
#ifdef __SDCC
#define PATCH_POINT(address) const volatile __at(address)
#else
#define PATCH_POINT(address) const volatile
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define RETURN_FAILURE 0xff00U

enum {
    TPA_START = 0x100,
    RECORD_SIZE = 128,
    STACK_ROOM = 1024,
};

struct base_page {
    uint8_t warm_start[3];
    uint8_t io_byte;
    uint8_t user_and_drive;
    uint8_t jump;
    uint16_t tpa_top;
    uint8_t reserved[0x54];
    uint8_t fcb[36];
    uint8_t tail_length;
    char tail[RECORD_SIZE - 1]; /* Ends in a zero. The library never uses it as a buffer. */
};

extern struct base_page base_page;

/* All 64K, indexed by address. */
extern uint8_t address_space[];

extern uint8_t program_start[];

/* What lies between the statics and the STACK_ROOM bytes kept for the stack. */
extern uint8_t free_memory[];
#define FREE_MEMORY_END (address_space + base_page.tpa_top - STACK_ROOM)

/* Ends the program as a return from main does. */
_Noreturn void program_exit(int status);

#endif

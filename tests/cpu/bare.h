/*
 * Just enough CP/M for a program that only computes and prints, written in Z80 code so that any
 * emulator can run it: C-functions 2 and 9 write to a port, and a warm start halts.
 */
#ifndef TESTS_CPU_BARE_H
#define TESTS_CPU_BARE_H

#include "cpu/z80.h"
#include "tests/support/bytes.h"

enum {
    BARE_START = 0x100,
};

struct bare {
    struct z80 cpu; /* Its budget has no end in sight. */
    struct bytes output;
    uint8_t memory[Z80_MEMORY_SIZE];
};

/* Loads the .COM file at `path`, ready to run. */
struct bare *bare_create(const char *path);
void bare_free(struct bare *bare);

#endif

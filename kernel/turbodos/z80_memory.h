/* What the system keeps in a Z80's memory: the base page, and all above the TPA. */
#ifndef KERNEL_TURBODOS_Z80_MEMORY_H
#define KERNEL_TURBODOS_Z80_MEMORY_H

#include "kernel/process.h"

enum z80_address {
    IO_BYTE = 0x0003,
    TPA_START = 0x0100,
    NON_BANKED_TPA_END = 0xc006,
    BANKED_TPA_END = 0xfc06,
    BIOS_TABLE = 0xff00,
    TRAPS = 0xff80,             /* A HALT and a RET for each enum trap. */
    RESTORE_REGISTERS = 0xffb0, /* Pops IY, IX, HL, DE, BC and AF, and returns. */
    DISK_HEADER = 0xffc0,
    DISK_PARAMETERS = 0xffd0,
    VECTOR_PARAMETERS = 0xffe8, /* Those that go with CP/M's allocation vector. */
};

enum {
    BIOS_ENTRIES = 17,
    FIRST_STACK_SIZE = 0x3a, /* From the TPA's end, up to dynamic space. */
};

enum trap {
    TRAP_BIOS,
    TRAP_C_FUNCTION = TRAP_BIOS + BIOS_ENTRIES,
    TRAP_T_FUNCTION,
    TRAP_ERROR_ROUTINE_RETURNS,
    TRAP_COUNT,
};

static inline uint16_t trap_address(enum trap trap)
{
    return TRAPS + 2 * trap;
}

/* Fills in the FCBs and the buffer of a base page, which are the same on an 8086. */
void z80_memory_pass_tail(uint8_t *memory, const char *tail);

/* Sets up all but the TPA for a program that is about to start. */
void z80_memory_prepare(uint8_t *memory, const struct process *process, uint16_t tpa_end,
                        const char *tail);

/* Writes a drive's CP/M parameter block. */
void z80_memory_put_parameters(uint8_t *block, const struct volume_geometry *geometry);

/* Writes it at DISK_PARAMETERS, with its header. */
void z80_memory_describe_disk(uint8_t *memory, const struct volume_geometry *geometry);

#endif

/* The functions of 8086 TurboDOS. Each table lists only what differs from the Z80's. */
#ifndef KERNEL_TURBODOS86_FUNCTIONS_H
#define KERNEL_TURBODOS86_FUNCTIONS_H

#include "kernel/turbodos/functions.h"

enum {
    C_DIRECT_BIOS_CALL = 50 /* The machine turns it into a call of the BIOS's table. */
};

extern const struct function_table c86_functions, t86_functions, bios86_functions;

/* memory_calls.c */
handler c_allocate_maximum, c_allocate_absolute_maximum, c_allocate_memory, c_allocate_absolute;
handler c_free_memory, c_free_all_memory, c_program_load;

#endif

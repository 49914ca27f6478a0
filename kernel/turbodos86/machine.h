/* Runs a .CMD program: an 8086 whose interrupts lead to HLTs that are calls on the kernel. */
#ifndef KERNEL_TURBODOS86_MACHINE_H
#define KERNEL_TURBODOS86_MACHINE_H

#include "kernel/turbodos/call.h"
#include "kernel/turbodos86/loader.h"
#include "storage/base/alloc.h"

/* The system has the 64K above the TPA. Disks are described where they are in a Z80's memory. */
enum system_address {
    SYSTEM_SEGMENT = TPA_END,
    INTERRUPT_TRAPS = 0x0000, /* A HLT and an IRET for each interrupt. */
    EXIT_TRAP = 0x0200,
    ERROR_ROUTINE_RETURNS = 0x0201, /* A HLT. */
    RESTORE_FRAME = 0x0202,         /* Pops the registers that an intercept saved, and returns. */
    REGION_TABLE = 0x0220,
    DYNAMIC_SPACE = 0x0400, /* The first stack is just below it. */
    DYNAMIC_SPACE_END = 0xff00,
};

/* What the processes of one program share. */
struct i8086_program {
    struct transient transient;
    struct tpa tpa;
};

/* One for each process. */
struct i8086_machine {
    struct guest guest;
    struct i8086_program *program;
    struct i8086 cpu;
    uint16_t error_segment, abort_segment; /* Of the routines in `guest`. */
    uint16_t work_area;                    /* A child's, in dynamic space. */
};

static inline struct i8086_machine *i8086_machine_of(const struct call *call)
{
    return CONTAINER_OF(call->guest, struct i8086_machine, guest);
}

/* The CS of the INT that is being served. */
uint16_t i8086_machine_caller(const struct i8086_machine *machine);

/* Starts a child process at `entry` in the caller's code, with `workspace` in DI. */
bool i8086_machine_fork(struct i8086_machine *parent, uint16_t entry, uint16_t workspace);

#endif

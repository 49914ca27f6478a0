/* Runs a .COM program: a Z80 whose HALTs in the system page are calls on the kernel. */
#ifndef KERNEL_TURBODOS_Z80_MACHINE_H
#define KERNEL_TURBODOS_Z80_MACHINE_H

#include "cpu/z80.h"
#include "kernel/program.h"
#include "kernel/turbodos/call.h"
#include "storage/base/alloc.h"

/*
 * What tells one system of CP/M's family from another. The T-functions at 50H are in them all, so
 * that a command such as TD14 works whichever system it has been assigned to.
 */
struct z80_system {
    const struct function_table *functions, *bios;
    uint8_t last_function;  /* Those above it do nothing, though the table's base may have them. */
    uint16_t own_area_size; /* Comes out of the TPA. */
    bool any_key_resumes;
};

/* What the processes of one program share. */
struct z80_program {
    const struct z80_system *system;
    void *state; /* The system's own. */
    uint16_t own_area;
    struct transient transient;
    uint16_t tpa_end;
};

/* One for each process. */
struct z80_machine {
    struct guest guest;
    struct z80_program *program;
    struct z80 cpu;
    uint16_t work_area; /* A child's, in dynamic space. */
};

static inline struct z80_machine *machine_of(const struct call *call)
{
    return CONTAINER_OF(call->guest, struct z80_machine, guest);
}

/* As a guest system's `run`. */
enum file_status z80_machine_run(struct process *process, const struct program *program,
                                 const struct z80_system *system, void *state);

/* Starts a child process at `entry`, with `workspace` in IY. */
bool z80_machine_fork(struct z80_machine *parent, uint16_t entry, uint16_t workspace);

#endif

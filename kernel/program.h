/* Finding and running the program that a command names. */
#ifndef KERNEL_PROGRAM_H
#define KERNEL_PROGRAM_H

#include "kernel/file_ref.h"

enum {
    COMMAND_TAIL_MAX = 126
};

struct program {
    struct file_ref ref;
    const char *tail;
    const struct guest_system *system; /* NULL for the one that it is assigned to. */
    bool is_system; /* It is loaded with the system's rights, though it does not run with them. */
};

/* Runs it to its end and releases all that it held. Other than FILE_OK, it could not be loaded. */
enum file_status program_run(struct process *process, const struct program *program);

#endif

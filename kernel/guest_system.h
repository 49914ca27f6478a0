/* The systems that a program can run under, and which one it gets. */
#ifndef KERNEL_GUEST_SYSTEM_H
#define KERNEL_GUEST_SYSTEM_H

#include "kernel/program.h"

struct guest_system {
    const char *name; /* In turbod.conf and for the Run Under service. */

    /* Loads the program and runs it to its end. For program_run(), which tidies up after it. */
    enum file_status (*run)(struct process *process, const struct program *program);

    /*
     * Optional, for a system that writes commands in its own way. Runs one, through program_run(),
     * and returns what is wrong with it, or NULL.
     */
    const char *(*command)(struct process *process, const char *text);
};

extern const struct guest_system turbodos_system, turbodos86_system;
extern const struct guest_system turbodos12_system, qpm_system, cpm22_system;

/* Takes the name in either case. NULL if there is no such system. */
const struct guest_system *guest_system_find(const char *name);

/* For listing them: NULL past the last. */
const char *guest_system_name(size_t index);

/* The 8086's for a .CMD file; else the first of the operator's assignments that matches, or 1.4. */
const struct guest_system *guest_system_for(const struct kernel *kernel,
                                            const struct file_ref *ref);

#endif

/* The master's console: a second slave, with a log-on of its own, whose line is a program. */
#ifndef KERNEL_MASTER_H
#define KERNEL_MASTER_H

#include "kernel/file_ref.h"

enum master_status {
    MASTER_ABSENT, /* It could not start, or has hung up. */
    MASTER_ATTACHED,
    MASTER_IS_CALLER, /* The master cannot attach to itself. */
};

/*
 * Attaches if need be, and types `key` unless that is 0. `output` gets a count, and as many bytes
 * of what the master has written.
 */
enum master_status master_exchange(struct process *process, uint8_t key,
                                   uint8_t output[RECORD_SIZE]);

/* Hangs up on it, if the slave is attached, and waits until it is gone. */
void master_detach(struct process *process);

#endif

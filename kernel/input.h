/* Console input as most calls see it: from the active do-file, or else from the keyboard. */
#ifndef KERNEL_INPUT_H
#define KERNEL_INPUT_H

#include "kernel/console.h"

/* One character, not echoed, or CONSOLE_ABORTED. */
int input_read(struct process *process, enum read_style style);

/* One character, echoed if it can be, or CONSOLE_ABORTED. */
int input_read_echoed(struct process *process);

/* An edited line of up to `size` characters. Returns its length, or CONSOLE_ABORTED. */
int input_read_line(struct process *process, uint8_t *line, unsigned size);

#endif

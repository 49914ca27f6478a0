/*
 * What BYE5, the modem supervisor that most CP/M bulletin boards need, offers to programs. It
 * stands in front of a system's C-functions, and gives no program a right that it had not.
 */
#ifndef KERNEL_TURBODOS_BYE5_H
#define KERNEL_TURBODOS_BYE5_H

#include "kernel/turbodos/call.h"

/* Its variables and buffers lie from here to the BIOS table, and last until the log-off. */
enum {
    BYE5_AREA = 0xfe80
};

/* Watches the limits on a caller's time while a program runs. */
struct bye5 {
    struct process *process;
    struct timer timer;
};

/* After each of these, the zero flag must say whether A is 0. */
extern const struct function_table bye5_functions;

/* Whether this C-function, with this in E, is one of them. */
bool bye5_takes(const struct slave *slave, uint8_t function, uint8_t argument);

/* Call these round a program, once its memory is prepared. Without BYE5 they do nothing. */
void bye5_begin(struct bye5 *bye5, struct process *process);
void bye5_end(struct bye5 *bye5);

#endif

/*
 * Comm channels, as programs use them. One that is not mapped, is not for this account, or is in
 * another slave's hands is a dead wire: no carrier, no input, and output goes nowhere.
 */
#ifndef KERNEL_COMM_H
#define KERNEL_COMM_H

#include "kernel/comm_device.h"

enum {
    OWN_LINE = 0
};

/* The channel that a program means by this number. */
unsigned comm_channel(const struct process *process, unsigned number);

/* If there is no input, this counts as an empty poll. */
bool comm_poll(struct process *process, unsigned channel);

/* A byte, or CONSOLE_ABORTED. */
int comm_read(struct process *process, unsigned channel);

/* False if a wait for room was cut short. */
bool comm_write(struct process *process, unsigned channel, uint8_t byte);

/* The baud rate code and options of T-function 37. */
void comm_set_mode(struct process *process, unsigned channel, uint8_t mode);
uint8_t comm_mode(const struct process *process, unsigned channel);

/* Dropping DTR on the caller's own line hangs up. */
void comm_set_controls(struct process *process, unsigned channel, uint8_t controls);
uint8_t comm_status(struct process *process, unsigned channel);

/* The program has ended, or a slave begins: closes its devices and resets its modes. */
void comm_release(struct slave *slave);

#endif

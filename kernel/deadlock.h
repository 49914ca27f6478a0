/* Finds processes that wait in a ring for each other's record locks. */
#ifndef KERNEL_DEADLOCK_H
#define KERNEL_DEADLOCK_H

struct process;

/* The process has just begun to wait. If that closes a ring, logs who holds what. */
void deadlock_check(struct process *process);

#endif

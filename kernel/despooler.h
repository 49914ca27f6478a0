/* A task for each printer, which feeds it the jobs of its queue. */
#ifndef KERNEL_DESPOOLER_H
#define KERNEL_DESPOOLER_H

#include "kernel/kernel.h"

/* Stores the printer's state, and lets its task act on it. */
void despooler_state_changed(struct kernel *kernel, unsigned printer);

#endif

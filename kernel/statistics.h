/* Counts of what the kernel holds and has done, for monitoring. */
#ifndef KERNEL_STATISTICS_H
#define KERNEL_STATISTICS_H

#include "kernel/kernel.h"
#include "kernel/scheduler.h"

struct statistics {
    unsigned slaves, logged_on;
    unsigned ready, parked, lock_waits; /* Processes. */
    size_t open_files, record_locks;
    struct turn_totals totals;
};

/* All as of one moment: it does not wait. */
struct statistics statistics_of(const struct kernel *kernel);

#endif

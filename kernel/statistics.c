#include "kernel/statistics.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"

struct statistics statistics_of(const struct kernel *kernel)
{
    struct statistics statistics = {
        .parked = kernel->scheduler.parked,
        .record_locks = kernel->record_locks.count,
        .totals = kernel->scheduler.totals,
    };
    const struct process *process;

    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        statistics.open_files += kernel->drives[drive].open_files;
    LIST_FOREACH (process, &kernel->processes, kernel_link) {
        const struct slave *slave = process->slave;
        if (!slave)
            continue;
        statistics.ready += !process->waits_for;
        statistics.lock_waits += process->lock_request != NULL;
        if (process == slave->main) {
            statistics.slaves++;
            statistics.logged_on += slave->logon.account[0] != '\0';
        }
    }
    return statistics;
}

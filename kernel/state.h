/* All that the slaves share. For the kernel's own files. */
#ifndef KERNEL_STATE_H
#define KERNEL_STATE_H

#include "kernel/batch.h"
#include "kernel/comm_device.h"
#include "kernel/drive.h"
#include "kernel/kernel.h"
#include "kernel/print_queue.h"
#include "kernel/scheduler.h"
#include "storage/base/table.h"

struct kernel {
    struct kernel_host host;
    struct kernel_settings settings;
    struct scheduler scheduler;
    LIST_HEAD(, process) processes;

    struct slave **slaves; /* By number. */
    unsigned slave_capacity, lowest_free_slave;

    struct drive drives[DRIVE_COUNT];
    struct process *frozen_by; /* It has every drive to itself, */
    bool settling;             /* but for those who still hold record locks. */
    uint8_t buffer_count, buffer_size_code;
    struct table shared_files, record_locks, ram_fifos;
    unsigned ram_fifo_count[USER_COUNT];
    uint64_t deadlock_mark;

    struct accounts *accounts;
    struct spooler spooler;
    struct comm_device *comm_devices[COMM_CHANNEL_COUNT];
    struct batch_server batch[BATCH_SLAVES_MAX];
    unsigned batch_jobs[USER_COUNT]; /* That wait. */
    int64_t clock_offset;            /* Seconds from the host's clock to the guests'. */

    struct timer housekeeping;
    bool stopping, stopped;
    struct completion synced;
    unsigned syncs_under_way;
};

#endif

#include "kernel/kernel.h"

#include "kernel/accounts.h"
#include "kernel/fifo.h"
#include "kernel/open_file.h"
#include "kernel/record_lock.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

/* Twice a second, so that a write is on the medium within one. */
#define HOUSEKEEPING_INTERVAL (SECOND / 2)

const struct kernel_settings kernel_default_settings = {
    .compat = COMPAT_PERMISSIVE | COMPAT_SUSPEND | COMPAT_MIXED_MODE | COMPAT_LOGICAL,
    .attention_key = CONTROL('S'),
    .logon_seconds = 60,
    .logon_delay_ms = 1000,
    .quota_kilobytes = 512 * 1024,
    .quota_files = 4096,
    .quota_print_kilobytes = 32 * 1024,
    .batch_slaves = 1,
    .batch_seconds = 600,
};

static void one_synced(struct completion *completion, int error)
{
    (void)error; /* The volume or the database has reported it, and will try again. */
    CONTAINER_OF(completion, struct kernel, synced)->syncs_under_way--;
}

static void sync_everything(struct kernel *kernel)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        struct volume *volume = kernel->drives[drive].volume;
        if (volume) {
            kernel->syncs_under_way++;
            volume->ops->sync(volume, &kernel->synced);
        }
    }
    kernel->syncs_under_way++;
    database_flush(kernel->host.database, &kernel->synced);
}

static void keep_house(struct timer *timer)
{
    struct kernel *kernel = CONTAINER_OF(timer, struct kernel, housekeeping);

    if (!kernel->stopping) {
        if (!kernel->syncs_under_way)
            sync_everything(kernel);
        batch_adjust(kernel);
    }
    timer_set(&kernel->scheduler.timers, timer, time_now() + HOUSEKEEPING_INTERVAL);
}

struct kernel *kernel_new(const struct kernel_host *host, const struct kernel_settings *settings)
{
    struct kernel *kernel = allocate(sizeof *kernel);

    kernel->host = *host;
    kernel->settings = *settings;
    kernel->accounts = accounts_new();
    scheduler_init(&kernel->scheduler);
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        TAILQ_INIT(&kernel->drives[drive].unlocked);
    kernel->shared_files = TABLE_OF(struct shared_file, link, ref);
    kernel->record_locks = TABLE_OF(struct record_lock, link, key);
    kernel->ram_fifos = TABLE_OF(struct ram_fifo, link, ref);
    print_queue_init(&kernel->spooler);
    kernel->buffer_count = 16;
    kernel->buffer_size_code = 3;
    kernel->synced.done = one_synced;
    kernel->housekeeping.fire = keep_house;
    timer_set(&kernel->scheduler.timers, &kernel->housekeeping, 0);
    return kernel;
}

void kernel_configure(struct kernel *kernel, const struct kernel_settings *settings)
{
    kernel->settings = *settings;
}

const struct kernel_host *kernel_host(const struct kernel *kernel)
{
    return &kernel->host;
}

struct accounts *kernel_accounts(const struct kernel *kernel)
{
    return kernel->accounts;
}

void kernel_mount(struct kernel *kernel, unsigned drive, struct volume *volume)
{
    kernel->drives[drive].volume = volume;
}

struct volume *kernel_volume(const struct kernel *kernel, unsigned drive)
{
    return drive < DRIVE_COUNT ? kernel->drives[drive].volume : NULL;
}

int64_t kernel_run(struct kernel *kernel)
{
    int64_t wait = scheduler_run(&kernel->scheduler);

    if (kernel->stopping && !kernel->stopped && LIST_EMPTY(&kernel->processes)) {
        kernel->stopped = true;
        sync_everything(kernel);
        return 0;
    }
    return wait;
}

void kernel_stop(struct kernel *kernel)
{
    struct process *process;

    kernel->stopping = true;
    LIST_FOREACH (process, &kernel->processes, kernel_link) {
        if (process->slave)
            slave_hang_up(process->slave, "shutdown");
        process_end(process, ENDING_HANG_UP);
    }
}

bool kernel_stopped(const struct kernel *kernel)
{
    return kernel->stopped && !kernel->syncs_under_way;
}

void kernel_free(struct kernel *kernel)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        struct volume *volume = kernel->drives[drive].volume;
        fifo_forget_drive(kernel, drive);
        if (volume)
            volume->ops->destroy(volume);
    }
    table_clear(&kernel->shared_files);
    table_clear(&kernel->record_locks);
    table_clear(&kernel->ram_fifos);
    for (unsigned channel = 0; channel < COMM_CHANNEL_COUNT; channel++)
        comm_set_device(kernel, channel, NULL);
    print_queue_free(&kernel->spooler);
    accounts_free(kernel->accounts);
    timers_free(&kernel->scheduler.timers);
    free(kernel->slaves);
    free(kernel);
}

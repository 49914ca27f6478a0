#include "server/system.h"

#include "kernel/spooler.h"
#include "server/channels/channels.h"
#include "server/drives.h"
#include "server/first_start.h"
#include "server/install.h"
#include "server/worker.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

#define DATABASE_NAME "turbod.db"

enum {
    SECOND_DRIVE = 1,
    SENDING_SECONDS = 1,
};

/* Drive B comes with a new folder, and the operator may remove it. */
static bool open_database(struct system *system)
{
    const struct data_folder *folder = &system->folder;
    char path[PATH_MAX];

    if (!data_folder_has(folder, DATABASE_NAME) &&
        !drives_make(folder, &system->config, SECOND_DRIVE))
        return false;
    system->host.database = database_open(data_folder_path(folder, DATABASE_NAME, path),
                                          system->database_queue, system->host.reporter);
    return system->host.database != NULL;
}

static bool start_kernel(struct system *system, enum system_purpose purpose)
{
    struct folder_options options = {
        .database = system->host.database,
        .disk = system->disk_queue,
        .reporter = system->host.reporter,
    };

    if (purpose != SYSTEM_SERVE)
        system->config.kernel.batch_slaves = 0;
    system->kernel = kernel_new(&system->host, &system->config.kernel);
    system->drive_count = drives_mount(system->kernel, &system->folder, &system->config, options);
    if (system->drive_count == 0 || !spooler_load(system->kernel))
        return false;
    channels_apply(system->kernel, system->loop.base, NULL, system->config.channels);
    system->printers = (struct printers){
        .kernel = system->kernel, .base = system->loop.base, .folder = &system->folder};
    printers_apply(&system->printers, system->config.printers);

    struct volume *volume = kernel_volume(system->kernel, SYSTEM_DRIVE);

    install_stock(volume, &system->host, stock_files, stock_file_count);
    return first_start_account(&system->folder, &system->config, volume,
                               purpose == SYSTEM_EXEC ? stderr : stdout);
}

/* A folder with a bad configuration, or with a database from a newer version, is left as it is. */
static bool start(struct system *system, enum system_purpose purpose)
{
    const struct data_folder *folder = &system->folder;
    char path[PATH_MAX];

    return config_read(&system->config, data_folder_path(folder, CONFIG_FILE_NAME, path),
                       system->host.reporter) &&
           open_database(system) && first_start_config(folder) &&
           drives_make(folder, &system->config, SYSTEM_DRIVE) && start_kernel(system, purpose);
}

struct system *system_open(const char *folder, enum system_purpose purpose,
                           struct reporter *reporter)
{
    struct system *system = allocate(sizeof *system);

    if (!data_folder_open(&system->folder, folder, reporter)) {
        free(system);
        return NULL;
    }
    loop_open(&system->loop, purpose == SYSTEM_EXEC);
    system->database_queue = worker_start(system->loop.base);
    system->disk_queue = worker_start(system->loop.base);
    system->chores = worker_start(system->loop.base);
    system->host.hashing = worker_start(system->loop.base);
    system->host.reporter = reporter;
    if (start(system, purpose))
        return system;
    system_close(system);
    return NULL;
}

struct farewell {
    const struct loop *loop;
    bool (*sending)(void *);
    void *argument;
};

static bool has_stopped(void *kernel)
{
    return kernel_stopped(kernel);
}

static bool has_sent(void *argument)
{
    struct farewell *farewell = argument;

    return farewell->loop->expired || !farewell->sending(farewell->argument);
}

static void stop_kernel(struct system *system)
{
    if (kernel_stopped(system->kernel))
        return;
    kernel_stop(system->kernel);
    loop_run(&system->loop, system->kernel, has_stopped, system->kernel);
}

void system_stop(struct system *system, bool (*sending)(void *), void *argument)
{
    struct farewell farewell = {&system->loop, sending, argument};

    stop_kernel(system);
    loop_set_deadline(&system->loop, SENDING_SECONDS);
    loop_run(&system->loop, system->kernel, has_sent, &farewell);
}

void system_close(struct system *system)
{
    if (system->kernel) {
        stop_kernel(system);
        worker_drain(system->disk_queue);
        worker_drain(system->database_queue);
        kernel_free(system->kernel);
    }
    worker_stop(system->chores);
    worker_stop(system->host.hashing);
    worker_stop(system->disk_queue);
    worker_drain(system->database_queue);
    if (system->host.database)
        database_close(system->host.database);
    worker_stop(system->database_queue);
    loop_close(&system->loop);
    data_folder_close(&system->folder);
    free(system);
}

/* A kernel at work on a data folder: what the daemon, --exec and --init have in common. */
#ifndef SERVER_SYSTEM_H
#define SERVER_SYSTEM_H

#include "server/config.h"
#include "server/data_folder.h"
#include "server/loop.h"
#include "server/printers/printers.h"

enum system_purpose {
    SYSTEM_SERVE,
    SYSTEM_EXEC,
    SYSTEM_INIT
};

struct system {
    struct data_folder folder;
    struct config config;
    struct loop loop;
    struct job_queue *database_queue, *disk_queue, *chores;
    struct kernel_host host;
    struct kernel *kernel;
    struct printers printers;
    unsigned drive_count;
};

/* Makes and fills the folder if need be. NULL, having reported why, if it cannot be used. */
struct system *system_open(const char *folder, enum system_purpose purpose,
                           struct reporter *reporter);

/* Ends every slave, and syncs the drives. Then runs on while `sending`, for a second at most. */
void system_stop(struct system *system, bool (*sending)(void *), void *argument);

/* Stops it, if that is still to do. */
void system_close(struct system *system);

#endif

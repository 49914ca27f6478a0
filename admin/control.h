/* The control socket, through which turboctl gives its commands. */
#ifndef ADMIN_CONTROL_H
#define ADMIN_CONTROL_H

#include "kernel/kernel.h"

#include <event2/event.h>
#include <limits.h>

/* What commands work on. The server keeps it up to date. */
struct control_host {
    struct kernel *kernel;
    struct kernel_host services;
    struct event_base *base;
    struct job_queue *chores; /* For long work on host files, which must not hold up syncing. */
    struct job_queue *disk;   /* Where volumes sync. */
    const char *folder;       /* The data folder. */
    int64_t started;          /* Unix time. */
    size_t max_callers;
    struct bans *bans;
    const char *listening; /* The listeners' addresses. */

    /* False, with the old configuration still in force, having told `reporter` why. */
    bool (*reload)(const struct control_host *host, struct reporter *reporter);

    /* Where the configuration puts a drive, whatever is mounted on it now. */
    void (*drive_path)(const struct control_host *host, unsigned drive, char path[PATH_MAX]);

    /* As SIGTERM does. */
    void (*stop)(const struct control_host *host);
};

struct control;

/* `host` and `folder` must outlast it. NULL, having reported why, if there can be no socket. */
struct control *control_open(struct event_base *base, const char *folder,
                             const struct control_host *host);

/* Takes no more requests, and ends those that wait for their client or for something to show. */
void control_stop(struct control *control);

/* Only once it and the kernel have stopped. */
void control_free(struct control *control);

#endif

/* A real printer: what the de-spooler needs from the host. */
#ifndef KERNEL_PRINTER_DEVICE_H
#define KERNEL_PRINTER_DEVICE_H

#include "storage/print_store.h"

#include <errno.h>

enum {
    PRINTER_WRITE_MOST = 8192,
    PRINTER_REFUSES_JOB =
        E2BIG, /* As an operation's error: the job is at fault, not the printer. */
};

struct printer_device {
    const struct printer_ops *ops;
    char description[PRINT_NOTE_SIZE]; /* For the operator: "text printers/A". */
    char fault[PRINT_NOTE_SIZE];       /* Why the last operation failed. */
};

/*
 * A job is a begin, any number of writes, and a finish, one operation at a time. None may block,
 * and each must complete: one that stalls fails after a time of the device's choosing. Arguments
 * last until the completion. A failure ends the job, and nothing more is called for it.
 */
struct printer_ops {
    void (*begin)(struct printer_device *, const struct print_job *, struct completion *);
    void (*write)(struct printer_device *, const uint8_t *bytes, size_t count, struct completion *);

    /* Succeeds only when the job is safe with the printer, since it then leaves the queue. */
    void (*finish)(struct printer_device *, struct completion *);

    /*
     * Ends the job, taking back what it can. Called at most once for a job. An operation that is
     * under way completes promptly, with any result. The next job may begin right after that.
     */
    void (*cancel)(struct printer_device *);

    /* Only between jobs. */
    void (*destroy)(struct printer_device *);
};

#endif

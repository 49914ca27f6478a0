/* The print queues and the printers, as the host and the operator see them. */
#ifndef KERNEL_SPOOLER_H
#define KERNEL_SPOOLER_H

#include "kernel/kernel.h"
#include "kernel/printer_device.h"

enum job_action {
    JOB_HOLD,
    JOB_RELEASE,
    JOB_CANCEL,
    JOB_REPRINT,
};

enum printer_action {
    PRINTER_GO,        /* Also tries again after a fault. */
    PRINTER_STOP,      /* Pauses, in mid-job if need be. */
    PRINTER_BEGIN,     /* Stops, and will print the job again from its start. */
    PRINTER_TERMINATE, /* Gives up the job, keeps its file, and goes on to the next. */
};

enum spooler_status {
    SPOOLER_OK,
    SPOOLER_NOT_FOUND,
    SPOOLER_WRONG_STATE, /* Such as releasing a job that is not held. */
    SPOOLER_FILE_GONE,
};

struct printer_status {
    bool present; /* The host has given it a device. */
    char description[PRINT_NOTE_SIZE];
    struct printer_state state;
    int64_t job; /* 0 for none. */
    int64_t bytes_printed;
};

/* Reads the queues from the database. Call it once, before the kernel first runs. */
bool spooler_load(struct kernel *kernel);

/* The kernel owns the device, which takes over after the job in progress. NULL takes it away. */
void spooler_set_device(struct kernel *kernel, unsigned printer, struct printer_device *device);

/* Whether any printer has, or could start, a job. */
bool spooler_busy(const struct kernel *kernel);

/* In printing order, with the last finished ones, in an array for free(). */
struct print_job *spooler_jobs(const struct kernel *kernel, size_t *count);
const char *print_state_name(enum print_state state);

void spooler_printer_status(const struct kernel *kernel, unsigned printer,
                            struct printer_status *status);

/* The rest have reached the database when they return. Their callers must be privileged. */

enum spooler_status spooler_act_on_job(struct process *process, int64_t id, enum job_action action);

/* To the end of that queue. */
enum spooler_status spooler_move_job(struct process *process, int64_t id, unsigned queue);

/* From the next job on. NO_QUEUE takes it off line; a queue also clears a fault. */
enum spooler_status spooler_assign_printer(struct process *process, unsigned printer, int queue);
enum spooler_status spooler_act_on_printer(struct process *process, unsigned printer,
                                           enum printer_action action);

#endif

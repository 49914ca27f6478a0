/* Where a slave's printed output goes, and the print file that it is writing. */
#ifndef KERNEL_PRINT_H
#define KERNEL_PRINT_H

#include "kernel/file_ref.h"

/* As T-function 27 numbers them. */
enum print_mode {
    PRINT_DIRECT,
    PRINT_SPOOLED,
    PRINT_TO_CONSOLE,
};

struct print_routing {
    enum print_mode mode;
    uint8_t unit; /* 1 for printer or queue A. With 0 output is discarded, or left unqueued. */
    uint8_t drive;
};

struct print_stream {
    struct print_routing routing;
    uint8_t list_device; /* As Set List left it. */
    bool echo;           /* Console output is printed too. */
    bool end_due;        /* The caller has asked for the end of the job. */

    bool busy; /* One of the slave's processes is waiting inside this module. */
    bool has_file;
    struct file_ref file;
    struct queued_job *queued; /* NULL for a file that is not to be queued. */
    uint32_t records;
    unsigned length;
    uint8_t record[RECORD_SIZE];
};

/* Back to queue A, as at log-on. No job may be under way. */
void print_reset(struct print_stream *stream);

/* Returns NULL, or why the job has had to be closed unqueued. */
const char *print_try_byte(struct process *process, uint8_t byte);

/* The same, but asks the user about a fault. False if the process is ending. */
bool print_byte(struct process *process, uint8_t byte);

/* Closes the print file, if there is one, and queues it. */
void print_end_job(struct process *process);

/* Ends the job first. */
void print_set_routing(struct process *process, struct print_routing routing);
void print_turn_off(struct process *process);

/* Queues a text file that the process may read, and with `delete_after` may delete. */
bool print_queue_file(struct process *process, const struct file_ref *ref, unsigned queue,
                      bool delete_after);

#endif

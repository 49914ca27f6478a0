/* The print queues and the printers' state, as the database keeps them. */
#ifndef STORAGE_PRINT_STORE_H
#define STORAGE_PRINT_STORE_H

#include "storage/database.h"
#include "storage/file_name.h"

#include <stddef.h>

enum {
    PRINTER_COUNT = 16,
    PRINT_QUEUE_COUNT = 16,
    NO_QUEUE = -1,
    NO_PRINTER = -1,
    PRINT_NOTE_SIZE = 160,
};

/* The database holds these numbers. */
enum print_state {
    PRINT_SPOOLING = 0,
    PRINT_QUEUED = 1,
    PRINT_HELD = 2,
    PRINT_PRINTING = 3,
    PRINT_DONE = 4,
    PRINT_CANCELLED = 5,
    PRINT_FAILED = 6,
};

struct print_job {
    int64_t id;
    int64_t place; /* Jobs print in this order. */
    enum print_state state;
    int queue;   /* Or NO_QUEUE, for one that only `printer` may print. */
    int printer; /* That has or had it, or NO_PRINTER. */
    uint8_t drive;
    struct file_name file;
    bool delete_after;
    bool kept;    /* Its text is in the spooler's own copy, no longer in `file`. */
    bool is_text; /* It ends at a CTRL-Z, and `bytes` is only the size of its file. */
    int64_t bytes;
    char account[12];
    uint8_t user; /* Whose job it is. */
    int64_t time; /* When it came to this state. */
    char note[PRINT_NOTE_SIZE];
};

struct printer_state {
    int queue; /* NO_QUEUE while it is off line. */
    bool stopped;
    char fault[PRINT_NOTE_SIZE]; /* Why it took itself off line, or empty. A restart forgets it. */
};

struct print_store {
    struct print_job *jobs; /* By place, for free(). */
    size_t job_count;
    struct printer_state printers[PRINTER_COUNT];
};

/* Only at start-up. A printer that was never assigned is on the queue of its own letter. */
bool print_store_load(struct database *database, struct print_store *store);

/* These queue a change: see database_flush(). */
void print_store_put_job(struct database *database, const struct print_job *job);
void print_store_remove_job(struct database *database, int64_t id);
void print_store_put_printer(struct database *database, unsigned printer,
                             const struct printer_state *state);

#endif

/* A statement that owns its values, and so can wait in a queue and run on another thread. */
#ifndef STORAGE_REQUEST_H
#define STORAGE_REQUEST_H

#include "storage/statement.h"

#include <sys/queue.h>

struct request {
    STAILQ_ENTRY(request) link;
    const char *sql;
    row_reader *read; /* The next three are a query's. */
    void *context;
    struct completion *completion;
    int result; /* SQLite's. */
    size_t count;
    struct sql_value values[];
};

STAILQ_HEAD(requests, request);

/* One allocation, for free(). */
struct request *request_new(const struct statement *statement);

/* Sets and returns its `result`. */
int request_run(struct request *request, sqlite3 *connection);

/*
 * Commits them as one transaction, or rolls back and returns why. A change that could never
 * succeed is left out, with its `result` set, so that it does not hold up the others for ever.
 */
int requests_commit(struct requests *changes, sqlite3 *connection);

#endif

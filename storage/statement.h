/* How the modules of storage reach the database. SQL is constant; all else goes in as values. */
#ifndef STORAGE_STATEMENT_H
#define STORAGE_STATEMENT_H

#include "storage/base/alloc.h"
#include "storage/database.h"

#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    DATABASE_MAX_BACKLOG = 16384
};

struct sql_value {
    const char *text; /* NULL for a number. */
    int64_t number;
};

struct statement {
    const char *sql; /* Is not copied. */
    const struct sql_value *values;
    size_t count;
};

#define SQL_TEXT(value) ((struct sql_value){.text = (value)})
#define SQL_NUMBER(value) ((struct sql_value){.number = (int64_t)(value)})
#define STATEMENT(text, ...)                                                                       \
    (&(struct statement){(text), (struct sql_value[]){__VA_ARGS__},                                \
                         COUNT_OF(((struct sql_value[]){__VA_ARGS__}))})

typedef void row_reader(void *context, sqlite3_stmt *row);

/* Queues a copy. Beyond DATABASE_MAX_BACKLOG, changes are dropped and the loss is reported. */
void database_change(struct database *database, const struct statement *statement);

/* How many changes are not yet committed. */
size_t database_backlog(const struct database *database);

/* Runs after the changes before it, or fails with them. `read` runs on the database's thread. */
void database_query(struct database *database, const struct statement *statement, row_reader *read,
                    void *context, struct completion *completion);

/* Only at start-up: runs on this thread. False, having reported why, if it failed. */
bool database_query_now(struct database *database, const struct statement *statement,
                        row_reader *read, void *context);

/* Copies as much of a text column as fits. */
void row_text(sqlite3_stmt *row, int column, char *text, size_t size);

#endif

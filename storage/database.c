#include "storage/database.h"

#include "storage/base/waiters.h"
#include "storage/request.h"
#include "storage/schema.h"

#include <errno.h>
#include <stdlib.h>

struct batch {
    struct requests changes, queries;
    struct waiters flushes;
};

struct database {
    sqlite3 *connection;
    char *path;
    struct job_queue *queue;
    struct reporter *reporter;

    struct batch next; /* Gathers while `current` runs. */
    size_t backlog, dropped;
    bool running, failing;

    struct job job; /* Owns the rest while it runs. */
    struct batch current;
    int result;
};

static int error_of(int result)
{
    switch (result) {
    case SQLITE_OK:
        return 0;
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return EBUSY;
    case SQLITE_FULL:
        return ENOSPC;
    case SQLITE_READONLY:
        return EROFS;
    default:
        return EIO;
    }
}

static const char *way_out(int result)
{
    switch (result) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return "end the other program that is writing to it";
    case SQLITE_FULL:
        return "make room on its disk";
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return "stop turbod, and restore it from a backup or move it away";
    default:
        return "check that its disk has room and can be written";
    }
}

static void report_failure(struct database *database, const struct request *request)
{
    report(database->reporter, "%s: %s, in: %s", database->path, sqlite3_errstr(request->result),
           request->sql);
}

static void start_batch(struct database *database)
{
    struct batch *next = &database->next, *current = &database->current;

    if (database->running)
        return;
    STAILQ_CONCAT(&current->changes, &next->changes);
    STAILQ_CONCAT(&current->queries, &next->queries);
    current->flushes = next->flushes;
    next->flushes = (struct waiters){0};
    database->running = true;
    database->queue->submit(database->queue, &database->job);
}

static void run_batch(struct job *job)
{
    struct database *database = CONTAINER_OF(job, struct database, job);
    struct request *query;

    database->result = requests_commit(&database->current.changes, database->connection);
    STAILQ_FOREACH (query, &database->current.queries, link) {
        query->result = database->result;
        if (query->result == SQLITE_OK)
            request_run(query, database->connection);
    }
    /* Or a page that was misread once would fail every retry. */
    if (database->result != SQLITE_OK)
        sqlite3_db_release_memory(database->connection);
}

static struct request *take_first(struct requests *requests)
{
    struct request *first = STAILQ_FIRST(requests);

    if (first)
        STAILQ_REMOVE_HEAD(requests, link);
    return first;
}

static void retire_changes(struct database *database)
{
    for (struct request *change; (change = take_first(&database->current.changes));) {
        if (change->result != SQLITE_OK)
            report_failure(database, change);
        free(change);
        database->backlog--;
    }
    if (database->failing)
        report(database->reporter, "%s: the database can be written again", database->path);
    if (database->dropped)
        report(database->reporter, "%s: %zu changes were lost, since too many were waiting",
               database->path, database->dropped);
    database->failing = false;
    database->dropped = 0;
}

static void keep_changes(struct database *database)
{
    if (!database->failing)
        report(database->reporter, "%s: %s; changes are kept in memory and tried again; %s",
               database->path, sqlite3_errstr(database->result), way_out(database->result));
    database->failing = true;
}

static void answer_queries(struct database *database)
{
    for (struct request *query; (query = take_first(&database->current.queries));) {
        if (query->result != database->result)
            report_failure(database, query);
        query->completion->done(query->completion, error_of(query->result));
        free(query);
    }
}

/* Changes that failed stay in `current`, ahead of newer ones, until something asks for a retry. */
static void finish_batch(struct job *job)
{
    struct database *database = CONTAINER_OF(job, struct database, job);
    const struct batch *next = &database->next;

    if (database->result == SQLITE_OK)
        retire_changes(database);
    else
        keep_changes(database);
    answer_queries(database);
    waiters_complete(&database->current.flushes, error_of(database->result));
    database->running = false;
    if (next->flushes.count || !STAILQ_EMPTY(&next->queries) ||
        (database->backlog && !database->failing))
        start_batch(database);
}

static void init_batch(struct batch *batch)
{
    STAILQ_INIT(&batch->changes);
    STAILQ_INIT(&batch->queries);
}

struct database *database_open(const char *path, struct job_queue *queue, struct reporter *reporter)
{
    sqlite3 *connection = schema_open(path, reporter);

    if (!connection)
        return NULL;
    struct database *database = allocate(sizeof *database);

    database->connection = connection;
    database->path = duplicate(path);
    database->queue = queue;
    database->reporter = reporter;
    database->job = (struct job){.work = run_batch, .done = finish_batch};
    init_batch(&database->next);
    init_batch(&database->current);
    return database;
}

void database_change(struct database *database, const struct statement *statement)
{
    if (database->backlog == DATABASE_MAX_BACKLOG) {
        database->dropped++;
        return;
    }
    struct request *change = request_new(statement);

    STAILQ_INSERT_TAIL(&database->next.changes, change, link);
    database->backlog++;
    if (!database->failing)
        start_batch(database);
}

size_t database_backlog(const struct database *database)
{
    return database->backlog;
}

static struct request *new_query(const struct statement *statement, row_reader *read, void *context)
{
    struct request *query = request_new(statement);

    query->read = read;
    query->context = context;
    return query;
}

void database_query(struct database *database, const struct statement *statement, row_reader *read,
                    void *context, struct completion *completion)
{
    struct request *query = new_query(statement, read, context);

    query->completion = completion;
    STAILQ_INSERT_TAIL(&database->next.queries, query, link);
    start_batch(database);
}

bool database_query_now(struct database *database, const struct statement *statement,
                        row_reader *read, void *context)
{
    struct request *query = new_query(statement, read, context);
    bool answered = request_run(query, database->connection) == SQLITE_OK;

    if (!answered)
        report_failure(database, query);
    free(query);
    return answered;
}

void database_flush(struct database *database, struct completion *completion)
{
    if (database->backlog) {
        waiters_add(&database->next.flushes, completion);
        start_batch(database);
    } else if (completion) {
        completion->done(completion, 0);
    }
}

void database_snapshot(struct database *database, const char *path, struct completion *completion)
{
    database_query(database, STATEMENT("VACUUM INTO ?", SQL_TEXT(path)), NULL, NULL, completion);
}

void database_close(struct database *database)
{
    struct requests *changes = &database->current.changes;

    STAILQ_CONCAT(changes, &database->next.changes);
    int result = requests_commit(changes, database->connection);

    if (result == SQLITE_OK)
        retire_changes(database);
    else
        report(database->reporter, "%s: %s; the last %zu changes are lost", database->path,
               sqlite3_errstr(result), database->backlog + database->dropped);
    for (struct request *change; (change = take_first(changes));)
        free(change);
    sqlite3_close(database->connection);
    free(database->path);
    free(database);
}

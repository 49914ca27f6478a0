/*
 * The SQLite database. Changes are queued, and committed in batches on the database's own job
 * queue. What cannot be committed (a busy database, a full disk) is kept and tried again.
 */
#ifndef STORAGE_DATABASE_H
#define STORAGE_DATABASE_H

#include "storage/base/job.h"
#include "storage/base/report.h"

struct database;

/* Creates or migrates it. NULL, having reported why, if it is damaged or from a newer version. */
struct database *database_open(const char *path, struct job_queue *queue,
                               struct reporter *reporter);

/* Completes once all changes so far are committed, or an attempt has failed. NULL just retries. */
void database_flush(struct database *database, struct completion *completion);

/* Writes a copy with all changes so far to an empty file. `path` must be absolute. */
void database_snapshot(struct database *database, const char *path, struct completion *completion);

/* Commits what is left, on this thread. The job queue must be idle. */
void database_close(struct database *database);

#endif

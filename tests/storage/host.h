/* What the server gives the lower layers, for tests: a job queue, a log and a scratch folder. */
#ifndef TESTS_STORAGE_HOST_H
#define TESTS_STORAGE_HOST_H

#include "storage/base/job.h"
#include "storage/base/report.h"

#include <stdbool.h>
#include <stddef.h>

/* Keeps its jobs until the test runs them, on the test's own thread. */
struct inline_queue {
    struct job_queue queue;
    struct job *first, *last;
    unsigned submitted;
};

void inline_queue_init(struct inline_queue *queue);

/* Runs jobs, and those that they submit, until none is left. False if there was none. */
bool inline_queue_run(struct inline_queue *queue);

struct collector {
    struct reporter reporter;
    char text[16384]; /* The lines that fit, each with a newline. */
    unsigned lines;
};

void collector_init(struct collector *collector);

/* How many times `text` has been said. */
unsigned collector_count(const struct collector *collector, const char *text);

struct outcome {
    struct completion completion;
    bool complete;
    int error;
};

/* Returns a completion that fills in `outcome`. */
struct completion *outcome_start(struct outcome *outcome);

/* Runs the queue, after which the outcome must be complete, and returns its error. */
int outcome_wait(struct outcome *outcome, struct inline_queue *queue);

/* A new folder in TMPDIR. These fail the test if the host refuses. */
struct scratch {
    char root[256];
    char path[1024];
};

void scratch_make(struct scratch *scratch);
void scratch_remove(struct scratch *scratch);

/* The path of `name` in the folder, good until the next call of any of these. */
const char *scratch_path(struct scratch *scratch, const char *name);

/* Writes the file in place, having made the folders that lead to it. */
void scratch_write(struct scratch *scratch, const char *name, const void *bytes, size_t size);

/* Returns the contents and a NUL, for free(), or NULL if there is no such file. */
char *scratch_read(struct scratch *scratch, const char *name, size_t *size);

#endif

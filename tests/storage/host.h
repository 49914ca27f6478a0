/* What the server gives the lower layers, for tests: a job queue and a log. */
#ifndef TESTS_STORAGE_HOST_H
#define TESTS_STORAGE_HOST_H

#include "storage/base/job.h"
#include "storage/base/report.h"

#include <stdbool.h>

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

struct receipt {
    struct completion completion;
    bool complete;
    int error;
};

/* Returns a completion that fills in `receipt`. */
struct completion *receipt_start(struct receipt *receipt);

/* Runs the queue, after which the receipt must be complete, and returns its error. */
int receipt_wait(struct receipt *receipt, struct inline_queue *queue);

#endif

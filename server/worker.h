/* A job queue with a thread of its own, whose finished jobs come back through the event loop. */
#ifndef SERVER_WORKER_H
#define SERVER_WORKER_H

#include "storage/base/job.h"

#include <event2/event.h>

struct job_queue *worker_start(struct event_base *base);

/* Waits until every job is done, with those that they submit in turn. */
void worker_drain(struct job_queue *queue);

/* Drains it, and frees it. */
void worker_stop(struct job_queue *queue);

#endif

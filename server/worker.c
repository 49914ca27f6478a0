#include "server/worker.h"

#include "server/thread.h"
#include "storage/base/alloc.h"

#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

struct job_list {
    struct job *first, *last;
};

struct worker {
    struct job_queue queue;
    pthread_t thread;
    struct event *event;
    int bell[2];        /* Holds a byte while `finished` has jobs. */
    size_t outstanding; /* Submitted and not yet done. The loop's thread's own. */

    pthread_mutex_t mutex; /* Guards the rest. */
    pthread_cond_t changed;
    struct job_list waiting, finished;
    bool stopping;
};

static void append(struct job_list *list, struct job *job)
{
    job->next = NULL;
    *(list->first ? &list->last->next : &list->first) = job;
    list->last = job;
}

static void *work(void *argument)
{
    struct worker *worker = argument;

    pthread_mutex_lock(&worker->mutex);
    while (!worker->stopping) {
        struct job *job = worker->waiting.first;

        if (!job) {
            pthread_cond_wait(&worker->changed, &worker->mutex);
            continue;
        }
        worker->waiting.first = job->next;
        pthread_mutex_unlock(&worker->mutex);
        job->work(job);
        pthread_mutex_lock(&worker->mutex);
        if (!worker->finished.first && write(worker->bell[1], "", 1) != 1)
            abort();
        append(&worker->finished, job);
    }
    pthread_mutex_unlock(&worker->mutex);
    return NULL;
}

static void submit(struct job_queue *queue, struct job *job)
{
    struct worker *worker = CONTAINER_OF(queue, struct worker, queue);

    worker->outstanding++;
    pthread_mutex_lock(&worker->mutex);
    append(&worker->waiting, job);
    pthread_mutex_unlock(&worker->mutex);
    pthread_cond_signal(&worker->changed);
}

/* Waits for the bell, unless it has rung. */
static void collect(struct worker *worker)
{
    char byte;

    if (read(worker->bell[0], &byte, 1) != 1)
        return;
    pthread_mutex_lock(&worker->mutex);

    struct job *job = worker->finished.first;

    worker->finished.first = NULL;
    pthread_mutex_unlock(&worker->mutex);
    while (job) {
        struct job *next = job->next;

        worker->outstanding--;
        job->done(job);
        job = next;
    }
}

static void on_bell(evutil_socket_t bell, short what, void *worker)
{
    (void)bell, (void)what;
    collect(worker);
}

struct job_queue *worker_start(struct event_base *base)
{
    struct worker *worker = allocate(sizeof *worker);

    worker->queue.submit = submit;
    pthread_mutex_init(&worker->mutex, NULL);
    pthread_cond_init(&worker->changed, NULL);
    thread_pipe(worker->bell);
    worker->event =
        allocated(event_new(base, worker->bell[0], EV_READ | EV_PERSIST, on_bell, worker));
    event_add(worker->event, NULL);
    worker->thread = thread_start(work, worker);
    return &worker->queue;
}

void worker_drain(struct job_queue *queue)
{
    struct worker *worker = CONTAINER_OF(queue, struct worker, queue);

    while (worker->outstanding > 0)
        collect(worker);
}

void worker_stop(struct job_queue *queue)
{
    struct worker *worker = CONTAINER_OF(queue, struct worker, queue);

    worker_drain(queue);
    pthread_mutex_lock(&worker->mutex);
    worker->stopping = true;
    pthread_mutex_unlock(&worker->mutex);
    pthread_cond_signal(&worker->changed);
    pthread_join(worker->thread, NULL);
    event_free(worker->event);
    close(worker->bell[0]);
    close(worker->bell[1]);
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->mutex);
    free(worker);
}

/* Work that would stall the event loop. The server supplies the threads. */
#ifndef STORAGE_BASE_JOB_H
#define STORAGE_BASE_JOB_H

struct job {
    void (*work)(struct job *job); /* On another thread: touches only what the job owns. */
    void (*done)(struct job *job); /* Back on the loop's thread; may free the job. */
    struct job *next;              /* For the queue's own use. */
};

/* Runs jobs one at a time, in order. `done` is never called from within `submit`. */
struct job_queue {
    void (*submit)(struct job_queue *queue, struct job *job);
};

/* The end of an operation that outlasts its call. May be called before that call returns. */
struct completion {
    void (*done)(struct completion *completion, int error); /* 0, or an errno value. */
};

#endif

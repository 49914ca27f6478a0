#include "tests/storage/host.h"

#include "storage/base/alloc.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <string.h>

static void submit(struct job_queue *job_queue, struct job *job)
{
    struct inline_queue *queue = CONTAINER_OF(job_queue, struct inline_queue, queue);

    job->next = NULL;
    if (queue->first)
        queue->last->next = job;
    else
        queue->first = job;
    queue->last = job;
    queue->submitted++;
}

void inline_queue_init(struct inline_queue *queue)
{
    *queue = (struct inline_queue){.queue.submit = submit};
}

bool inline_queue_run(struct inline_queue *queue)
{
    bool any = queue->first != NULL;

    while (queue->first) {
        struct job *job = queue->first;

        queue->first = job->next;
        job->work(job);
        job->done(job);
    }
    return any;
}

static void say(struct reporter *reporter, const char *line)
{
    struct collector *collector = CONTAINER_OF(reporter, struct collector, reporter);
    size_t used = strlen(collector->text);

    snprintf(collector->text + used, sizeof collector->text - used, "%s\n", line);
    collector->lines++;
}

void collector_init(struct collector *collector)
{
    *collector = (struct collector){.reporter.say = say};
}

unsigned collector_count(const struct collector *collector, const char *text)
{
    unsigned count = 0;

    for (const char *at = strstr(collector->text, text); at; at = strstr(at + 1, text))
        count++;
    return count;
}

static void record_outcome(struct completion *completion, int error)
{
    struct outcome *outcome = CONTAINER_OF(completion, struct outcome, completion);

    assert_false(outcome->complete);
    outcome->complete = true;
    outcome->error = error;
}

struct completion *outcome_start(struct outcome *outcome)
{
    *outcome = (struct outcome){.completion.done = record_outcome};
    return &outcome->completion;
}

int outcome_wait(struct outcome *outcome, struct inline_queue *queue)
{
    inline_queue_run(queue);
    assert_true(outcome->complete);
    return outcome->error;
}

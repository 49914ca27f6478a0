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

static void fill_receipt(struct completion *completion, int error)
{
    struct receipt *receipt = CONTAINER_OF(completion, struct receipt, completion);

    assert_false(receipt->complete);
    receipt->complete = true;
    receipt->error = error;
}

struct completion *receipt_start(struct receipt *receipt)
{
    *receipt = (struct receipt){.completion.done = fill_receipt};
    return &receipt->completion;
}

int receipt_wait(struct receipt *receipt, struct inline_queue *queue)
{
    inline_queue_run(queue);
    assert_true(receipt->complete);
    return receipt->error;
}

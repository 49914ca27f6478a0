#include "tests/storage/host.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <cmocka.h>

enum {
    WALK_DESCRIPTORS = 8
};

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

void scratch_make(struct scratch *scratch)
{
    const char *parent = getenv("TMPDIR");

    snprintf(scratch->root, sizeof scratch->root, "%s/turbod-XXXXXX", parent ? parent : "/tmp");
    assert_non_null(mkdtemp(scratch->root));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

void scratch_remove(struct scratch *scratch)
{
    assert_int_equal(nftw(scratch->root, remove_entry, WALK_DESCRIPTORS, FTW_DEPTH | FTW_PHYS), 0);
}

const char *scratch_path(struct scratch *scratch, const char *name)
{
    snprintf(scratch->path, sizeof scratch->path, "%s/%s", scratch->root, name);
    return scratch->path;
}

void scratch_write(struct scratch *scratch, const char *name, const void *bytes, size_t size)
{
    const char *path = scratch_path(scratch, name);

    for (char *slash = scratch->path + strlen(scratch->root); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        assert_true(mkdir(path, S_IRWXU) == 0 || errno == EEXIST);
        *slash = '/';
    }
    FILE *file = fopen(path, "wb");

    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

char *scratch_read(struct scratch *scratch, const char *name, size_t *size)
{
    FILE *file = fopen(scratch_path(scratch, name), "rb");
    struct stat status;

    if (!file)
        return NULL;
    assert_int_equal(fstat(fileno(file), &status), 0);
    char *bytes = allocate((size_t)status.st_size + 1);

    *size = fread(bytes, 1, (size_t)status.st_size, file);
    assert_int_equal(fclose(file), 0);
    return bytes;
}

/* Lines go into a pipe, which is their bounded queue, and a thread copies them out. */
#include "server/log.h"

#include "server/notify.h"
#include "server/thread.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* The journal adds the name itself, and takes this for the priority of a warning. */
#define JOURNAL_PREFIX "<4>"

enum {
    BURST = 200,
    LINES_PER_SECOND = 10,
    CLOSING_SECONDS = 1,
};

struct log {
    struct reporter reporter;
    const char *prefix;
    int pipe[2], output;
    pthread_t thread;
    time_t refilled;
    long allowance;
    unsigned long omitted;
    char copied[PIPE_BUF];
    struct pollfd writable;
};

static void write_out(struct log *log, size_t count)
{
    for (size_t done = 0; done < count;) {
        ssize_t written = write(log->output, log->copied + done, count - done);

        if (written > 0)
            done += (size_t)written;
        else if (errno != EAGAIN || poll(&log->writable, 1, -1) < 0)
            return;
    }
}

static void *copy_lines(void *argument)
{
    struct log *log = argument;
    ssize_t count;

    while ((count = read(log->pipe[0], log->copied, sizeof log->copied)) > 0)
        write_out(log, (size_t)count);
    return NULL;
}

/* A pipe takes up to PIPE_BUF bytes whole or not at all. */
static bool enqueue(struct log *log, const char *line)
{
    char text[PIPE_BUF];
    int length = snprintf(text, sizeof text, "%s%.*s\n", log->prefix, PIPE_BUF / 2, line);

    return write(log->pipe[1], text, (size_t)length) == length;
}

static void admit_omissions(struct log *log)
{
    char line[sizeof "18446744073709551615 lines were left out of this log"];

    snprintf(line, sizeof line, "%lu lines were left out of this log", log->omitted);
    if (log->omitted > 0 && enqueue(log, line))
        log->omitted = 0;
}

static bool take_allowance(struct log *log)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    log->allowance += (now.tv_sec - log->refilled) * LINES_PER_SECOND;
    log->refilled = now.tv_sec;
    if (log->allowance > BURST)
        log->allowance = BURST;
    if (log->allowance == 0)
        return false;
    log->allowance--;
    return true;
}

static void say(struct reporter *reporter, const char *line)
{
    struct log *log = CONTAINER_OF(reporter, struct log, reporter);
    bool allowed = take_allowance(log);

    if (allowed)
        admit_omissions(log);
    if (!allowed || !enqueue(log, line))
        log->omitted++;
}

struct reporter *log_open(int output)
{
    struct log *log = allocate(sizeof *log);

    log->reporter.say = say;
    log->prefix = notify_is_journal(output) ? JOURNAL_PREFIX : "turbod: ";
    log->output = output;
    log->writable = (struct pollfd){.fd = output, .events = POLLOUT};
    log->allowance = BURST;
    thread_pipe(log->pipe);
    log->thread = thread_start(copy_lines, log);
    return &log->reporter;
}

void log_close(struct reporter *reporter)
{
    struct log *log = CONTAINER_OF(reporter, struct log, reporter);
    struct timespec deadline;

    admit_omissions(log);
    close(log->pipe[1]);
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += CLOSING_SECONDS;
    if (pthread_timedjoin_np(log->thread, NULL, &deadline) != 0) {
        pthread_cancel(log->thread);
        pthread_join(log->thread, NULL);
    }
    close(log->pipe[0]);
    free(log);
}

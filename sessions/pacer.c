#include "sessions/pacer.h"

#include "kernel/timer.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

enum {
    BITS_PER_CHARACTER = 10
};

static const struct timeval beat = {.tv_usec = 20 * MILLISECOND};

struct pacer {
    struct evbuffer *queue;
    struct event *timer; /* Runs only while there is something to send. */
    pacer_callback *release;
    void *argument;
    int64_t baud;
    int64_t characters; /* That the queue stands for. */
    int64_t sent_until; /* When the last character that was released had crossed the line. */
};

static int64_t duration(const struct pacer *pacer, int64_t characters)
{
    return characters * BITS_PER_CHARACTER * SECOND / pacer->baud;
}

static void on_beat(evutil_socket_t unused, short what, void *argument)
{
    struct pacer *pacer = argument;
    int64_t due = (time_now() - pacer->sent_until) * pacer->baud / (BITS_PER_CHARACTER * SECOND);
    size_t count = pacer_held(pacer);

    (void)unused, (void)what;
    if (due < pacer->characters) {
        count = count * (size_t)due / (size_t)pacer->characters;
        pacer->characters -= due;
        pacer->sent_until += duration(pacer, due);
        evtimer_add(pacer->timer, &beat);
    } else {
        pacer->characters = 0;
    }
    pacer->release(pacer->argument, pacer->queue, count);
}

static void start(struct pacer *pacer)
{
    if (!evtimer_pending(pacer->timer, NULL)) {
        pacer->sent_until = time_now();
        evtimer_add(pacer->timer, &beat);
    }
}

struct pacer *pacer_new(struct event_base *base, unsigned baud, pacer_callback *release,
                        void *argument)
{
    struct pacer *pacer = allocate(sizeof *pacer);

    *pacer = (struct pacer){
        .queue = allocated(evbuffer_new()),
        .timer = allocated(evtimer_new(base, on_beat, pacer)),
        .release = release,
        .argument = argument,
        .baud = baud,
    };
    return pacer;
}

void pacer_free(struct pacer *pacer)
{
    if (pacer) {
        evbuffer_free(pacer->queue);
        event_free(pacer->timer);
    }
    free(pacer);
}

void pacer_add(struct pacer *pacer, const void *bytes, size_t count)
{
    evbuffer_add(pacer->queue, bytes, count);
    start(pacer);
}

void pacer_charge(struct pacer *pacer, size_t characters)
{
    pacer->characters += (int64_t)characters;
    start(pacer);
}

size_t pacer_held(const struct pacer *pacer)
{
    return evbuffer_get_length(pacer->queue);
}

int64_t pacer_backlog(const struct pacer *pacer)
{
    return duration(pacer, pacer->characters);
}

#include "sessions/idle.h"

#include "kernel/timer.h"
#include "storage/base/alloc.h"

#include <stdbool.h>
#include <stdlib.h>

#define LONGEST_NOTICE (60 * SECOND)

struct idle {
    struct event *timer; /* Activity does not move it: it looks again when it fires. */
    idle_callback *callback;
    void *argument;
    int64_t patience, notice, last_activity;
    bool warned;
};

static void look_again(struct idle *idle, int64_t delay)
{
    evtimer_add(idle->timer, (&(struct timeval){delay / SECOND, delay % SECOND}));
}

static void on_timer(evutil_socket_t unused, short what, void *argument)
{
    struct idle *idle = argument;
    int64_t until_warning = idle->last_activity + idle->patience - time_now();

    (void)unused, (void)what;
    if (until_warning > 0) {
        look_again(idle, until_warning);
    } else if (idle->warned) {
        idle->callback(idle->argument, 0);
    } else {
        idle->warned = true;
        look_again(idle, idle->notice);
        idle->callback(idle->argument, (unsigned)((idle->notice + SECOND - 1) / SECOND));
    }
}

struct idle *idle_new(struct event_base *base, unsigned seconds, idle_callback *callback,
                      void *argument)
{
    if (seconds == 0)
        return NULL;

    struct idle *idle = allocate(sizeof *idle);
    int64_t limit = seconds * SECOND;
    int64_t notice = limit / 2 < LONGEST_NOTICE ? limit / 2 : LONGEST_NOTICE;

    *idle = (struct idle){
        .timer = allocated(evtimer_new(base, on_timer, idle)),
        .callback = callback,
        .argument = argument,
        .patience = limit - notice,
        .notice = notice,
        .last_activity = time_now(),
    };
    look_again(idle, idle->patience);
    return idle;
}

void idle_note_activity(struct idle *idle)
{
    if (idle) {
        idle->last_activity = time_now();
        idle->warned = false;
    }
}

void idle_free(struct idle *idle)
{
    if (idle)
        event_free(idle->timer);
    free(idle);
}

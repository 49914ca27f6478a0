#include "server/loop.h"

#include "storage/base/alloc.h"

#include <signal.h>

enum {
    SECOND = 1000000,
    LONGEST_WAIT = 60 * SECOND,
};

static void raise_flag(evutil_socket_t unused, short what, void *flag)
{
    (void)unused, (void)what;
    if (flag)
        *(bool *)flag = true;
}

static struct event *watch_signal(struct loop *loop, int number)
{
    struct event *event = allocated(evsignal_new(loop->base, number, raise_flag, &loop->signalled));

    evsignal_add(event, NULL);
    return event;
}

void loop_open(struct loop *loop, bool any_file)
{
    struct event_config *config = allocated(event_config_new());

    event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER | EVENT_BASE_FLAG_NOLOCK);
    if (any_file)
        event_config_require_features(config, EV_FEATURE_FDS);
    *loop = (struct loop){.base = allocated(event_base_new_with_config(config))};
    event_config_free(config);
    loop->alarm = allocated(evtimer_new(loop->base, raise_flag, NULL));
    loop->deadline = allocated(evtimer_new(loop->base, raise_flag, &loop->expired));
    loop->terminate = watch_signal(loop, SIGTERM);
    loop->interrupt = watch_signal(loop, SIGINT);
}

void loop_close(struct loop *loop)
{
    event_free(loop->alarm);
    event_free(loop->deadline);
    event_free(loop->terminate);
    event_free(loop->interrupt);
    event_base_free(loop->base);
}

/* One round: it ends after the first events, so that the kernel sees their effects at once. */
static void take_events(struct loop *loop, int64_t wait)
{
    if (wait <= 0) {
        event_base_loop(loop->base, EVLOOP_ONCE | EVLOOP_NONBLOCK);
        return;
    }
    if (wait > LONGEST_WAIT)
        wait = LONGEST_WAIT;
    evtimer_add(loop->alarm, (&(struct timeval){wait / SECOND, wait % SECOND}));
    event_base_loop(loop->base, EVLOOP_ONCE);
}

void loop_run(struct loop *loop, struct kernel *kernel, bool (*done)(void *), void *argument)
{
    for (;;) {
        int64_t wait = kernel_run(kernel);

        if (done(argument))
            return;
        take_events(loop, wait);
    }
}

void loop_set_deadline(struct loop *loop, unsigned seconds)
{
    loop->expired = false;
    evtimer_add(loop->deadline, &(struct timeval){.tv_sec = seconds});
}

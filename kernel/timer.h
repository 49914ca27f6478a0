/* Timers on the monotonic clock, in microseconds. */
#ifndef KERNEL_TIMER_H
#define KERNEL_TIMER_H

#include <stddef.h>
#include <stdint.h>

#define MILLISECOND INT64_C(1000)
#define SECOND INT64_C(1000000)
#define NEVER INT64_MAX

struct timer {
    void (*fire)(struct timer *timer);
    int64_t when;
    size_t place; /* In the heap, counted from 1; 0 while it is not set. */
};

struct timers {
    struct timer **heap;
    size_t count, capacity;
};

int64_t time_now(void);

/* Moves it, if it is set already. */
void timer_set(struct timers *timers, struct timer *timer, int64_t when);
void timer_cancel(struct timers *timers, struct timer *timer);

void timers_fire(struct timers *timers, int64_t now);
int64_t timers_next(const struct timers *timers);
void timers_free(struct timers *timers);

#endif

#include "kernel/timer.h"

#include "storage/base/alloc.h"

#include <stdlib.h>
#include <time.h>

int64_t time_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SECOND + now.tv_nsec / 1000;
}

static void put(struct timers *timers, struct timer *timer, size_t place)
{
    timers->heap[place] = timer;
    timer->place = place;
}

/* Moves `timer` from the free place `place` to where it belongs. */
static void settle(struct timers *timers, struct timer *timer, size_t place)
{
    struct timer **heap = timers->heap;

    for (; place > 1 && heap[place / 2]->when > timer->when; place /= 2)
        put(timers, heap[place / 2], place);
    for (size_t child = place * 2; child <= timers->count; place = child, child *= 2) {
        if (child < timers->count && heap[child + 1]->when < heap[child]->when)
            child++;
        if (heap[child]->when >= timer->when)
            break;
        put(timers, heap[child], place);
    }
    put(timers, timer, place);
}

void timer_set(struct timers *timers, struct timer *timer, int64_t when)
{
    if (timers->count + 1 >= timers->capacity) {
        timers->capacity = timers->capacity * 2 + 16;
        timers->heap = reallocate(timers->heap, timers->capacity, sizeof(struct timer *));
    }
    timer->when = when;
    settle(timers, timer, timer->place ? timer->place : ++timers->count);
}

void timer_cancel(struct timers *timers, struct timer *timer)
{
    if (!timer->place)
        return;
    struct timer *last = timers->heap[timers->count--];
    if (last != timer)
        settle(timers, last, timer->place);
    timer->place = 0;
}

void timers_fire(struct timers *timers, int64_t now)
{
    while (timers_next(timers) <= now) {
        struct timer *timer = timers->heap[1];
        timer_cancel(timers, timer);
        timer->fire(timer);
    }
}

int64_t timers_next(const struct timers *timers)
{
    return timers->count ? timers->heap[1]->when : NEVER;
}

void timers_free(struct timers *timers)
{
    free(timers->heap);
}

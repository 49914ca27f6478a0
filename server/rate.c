#include "server/rate.h"

#include "kernel/timer.h"

#define MINUTE (60 * SECOND)

/* The allowance is kept as the time at which it will be whole again. */
bool rate_take(int64_t *allowance, unsigned per_minute)
{
    if (per_minute == 0)
        return true;

    int64_t now = time_now();
    int64_t whole_at = (*allowance > now ? *allowance : now) + MINUTE / per_minute;

    if (whole_at > now + MINUTE)
        return false;
    *allowance = whole_at;
    return true;
}

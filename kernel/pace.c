#include "kernel/pace.h"

#include "kernel/slave_state.h"

enum {
    BEATS_PER_SECOND = 50
};

/* How far it may catch up after being kept from running. */
#define MOST_BEHIND (SECOND / 10)

bool pace_keep(struct process *process)
{
    struct pace *pace = &process->slave->pace;

    while (pace->allowance <= 0) {
        int64_t now = time_now();
        if (now < pace->next_beat) {
            if (!process_wait_until(process, NULL, "running", pace->next_beat))
                return false;
            continue;
        }
        if (pace->next_beat < now - MOST_BEHIND)
            pace->next_beat = now;
        pace->next_beat += SECOND / BEATS_PER_SECOND;
        pace->allowance += pace->hertz / BEATS_PER_SECOND + 1;
    }
    if (process->budget > pace->allowance)
        process->budget = pace->allowance;
    return true;
}

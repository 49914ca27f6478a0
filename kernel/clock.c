#include "kernel/clock.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <time.h>

enum {
    DAY_SECONDS = 24 * 60 * 60
};

static int64_t host_local_seconds(void)
{
    time_t now = time(NULL);
    struct tm local;

    localtime_r(&now, &local);
    return now + local.tm_gmtoff;
}

struct guest_time clock_get(const struct process *process)
{
    int64_t seconds =
        host_local_seconds() + process->kernel->clock_offset + process->slave->logon.clock_offset;
    int64_t of_day = (seconds % DAY_SECONDS + DAY_SECONDS) % DAY_SECONDS;

    return (struct guest_time){
        .day = (int32_t)((seconds - of_day) / DAY_SECONDS),
        .hour = of_day / 3600,
        .minute = of_day / 60 % 60,
        .second = of_day % 60,
    };
}

bool clock_set(struct process *process, struct guest_time time)
{
    struct kernel *kernel = process->kernel;

    if (time.hour > 23 || time.minute > 59 || time.second > 59)
        return false;
    int64_t offset = (((int64_t)time.day * 24 + time.hour) * 60 + time.minute) * 60 + time.second -
                     host_local_seconds();
    if (process_privileged(process))
        kernel->clock_offset = offset;
    process->slave->logon.clock_offset = offset - kernel->clock_offset;
    return true;
}

uint8_t clock_ticks(void)
{
    return time_now() * TICKS_PER_SECOND / SECOND;
}

void clock_delay(struct process *process, unsigned ticks)
{
    process_sleep(process, ticks * SECOND / TICKS_PER_SECOND);
}

#include "kernel/scheduler.h"

#include "kernel/coroutine.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

enum {
    TURN_T_STATES = 400000, /* About as long as TURN_MICROSECONDS on a present-day host. */
    TURN_MICROSECONDS = 100,
    ROUND_MICROSECONDS = 150,
};

const int64_t turn_band_limits[TURN_BANDS] = {250, 1000, 5000, 25000, 125000, NEVER};

void scheduler_init(struct scheduler *scheduler)
{
    TAILQ_INIT(&scheduler->urgent);
    TAILQ_INIT(&scheduler->ready);
}

static void move_to(struct process *process, struct wait_queue *queue)
{
    if (process->queue)
        TAILQ_REMOVE(process->queue, process, queue_link);
    process->queue = queue;
    if (queue)
        TAILQ_INSERT_TAIL(queue, process, queue_link);
}

static void make_ready(struct process *process, bool urgent)
{
    struct scheduler *scheduler = &process->kernel->scheduler;

    process->waits_for = NULL;
    timer_cancel(&scheduler->timers, &process->alarm);
    move_to(process, urgent ? &scheduler->urgent : &scheduler->ready);
}

void wake(struct process *process)
{
    if (process->waits_for)
        make_ready(process, false);
}

void wake_all(struct wait_queue *queue)
{
    while (!TAILQ_EMPTY(queue))
        make_ready(TAILQ_FIRST(queue), false);
}

void wake_all_urgently(struct wait_queue *queue)
{
    while (!TAILQ_EMPTY(queue))
        make_ready(TAILQ_FIRST(queue), true);
}

static void alarm_rings(struct timer *timer)
{
    wake(CONTAINER_OF(timer, struct process, alarm));
}

void process_block(struct process *process, struct wait_queue *queue, const char *reason,
                   int64_t deadline)
{
    process->waits_for = reason;
    move_to(process, queue);
    if (deadline != NEVER) {
        process->alarm.fire = alarm_rings;
        timer_set(&process->kernel->scheduler.timers, &process->alarm, deadline);
    }
    coroutine_yield(process->coroutine);
}

bool process_wait_until(struct process *process, struct wait_queue *queue, const char *reason,
                        int64_t deadline)
{
    if (!process->ending)
        process_block(process, queue, reason, deadline);
    process->cut_short = process->ending;
    return !process->ending;
}

bool process_wait(struct process *process, struct wait_queue *queue, const char *reason)
{
    return process_wait_until(process, queue, reason, NEVER);
}

void process_yield(struct process *process)
{
    make_ready(process, false);
    coroutine_yield(process->coroutine);
}

void process_pause(struct process *process)
{
    if (time_now() - process->turn_began >= TURN_MICROSECONDS)
        process_yield(process);
}

static void count_turn(struct turn_totals *totals, int64_t length)
{
    unsigned band = 0;

    while (length > turn_band_limits[band])
        band++;
    totals->turns[band]++;
    totals->microseconds += length;
    if (length > totals->longest)
        totals->longest = length;
}

/* Returns the time at which the turn ended. */
static int64_t give_turn(struct process *process, int64_t now)
{
    struct turn_totals *totals = &process->kernel->scheduler.totals;
    uint64_t t_states = process->t_states, calls = process->calls;

    move_to(process, NULL);
    process->turn_began = now;
    process->budget = TURN_T_STATES;
    bool goes_on = coroutine_resume(process->coroutine);
    struct slave *slave = process->slave;

    totals->t_states += process->t_states - t_states;
    totals->calls += process->calls - calls;
    if (slave)
        console_flush(&slave->console);
    if (!goes_on)
        process_free(process);
    int64_t ended = time_now();
    if (slave)
        slave->cpu_microseconds += ended - now;
    count_turn(totals, ended - now);
    return ended;
}

int64_t scheduler_run(struct scheduler *scheduler)
{
    int64_t now = time_now();
    int64_t round_ends = now + ROUND_MICROSECONDS;

    timers_fire(&scheduler->timers, now);
    while (!TAILQ_EMPTY(&scheduler->urgent) && now < round_ends)
        now = give_turn(TAILQ_FIRST(&scheduler->urgent), now);
    /* One ordinary turn in any case, so that a flood of input starves nobody. */
    for (bool owed = true; !TAILQ_EMPTY(&scheduler->ready) && (owed || now < round_ends);
         owed = false)
        now = give_turn(TAILQ_FIRST(&scheduler->ready), now);

    if (!TAILQ_EMPTY(&scheduler->urgent) || !TAILQ_EMPTY(&scheduler->ready))
        return 0;
    int64_t next = timers_next(&scheduler->timers);
    return next > now ? next - now : 0;
}

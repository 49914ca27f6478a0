/* What a call costs in a system, and in one with ten times the files, locks or users. */
#include <stdlib.h>

#include "storage/base/alloc.h"
#include "tests/bench/crowd.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/bench/stage.h"

enum {
    FACTOR = 10,
    ROUNDS = 5,
    ACCOUNTS = 2001,
    LOCKS_EACH = 500,
};

#define MOST_GROWTH 1.5

/* Makes `size` of something, and returns the callers that this took. */
typedef struct crowd arrange_function(struct daemon *daemon, unsigned size);

struct trial {
    const char *name, *things;
    arrange_function *arrange;
    unsigned size;
    char step; /* For guests/repeat.c. */
    unsigned times;
    bool is_linear;
};

static struct crowd make_files(struct daemon *daemon, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        stage_fill(daemon, cell("F%u.DAT", i).text, "x", 1);
    return (struct crowd){0};
}

static struct crowd open_by_many(struct daemon *daemon, unsigned size)
{
    struct crowd crowd = crowd_log_on(daemon, size);

    crowd_ask(crowd, "HOLD 0 0\r", READY);
    return crowd;
}

static struct crowd hold_locks(struct daemon *daemon, unsigned size)
{
    struct crowd crowd = crowd_log_on(daemon, size / LOCKS_EACH);

    for (size_t i = 0; i < crowd.count; i++)
        crowd_send(crowd_part(crowd, i, 1), cell("HOLD %zu %d\r", i * LOCKS_EACH, LOCKS_EACH).text);
    crowd_expect(crowd, READY);
    return crowd;
}

static struct crowd wait_for_a_lock(struct daemon *daemon, unsigned size)
{
    struct crowd crowd = crowd_log_on(daemon, size + 1);

    crowd_send(crowd, "HOLD 0 1\r");
    metric_await(daemon, "turbod_lock_waits", size);
    return crowd;
}

static const struct trial trials[] = {
    {"Open and close", "files in the library", make_files, 1000, 'O', 10000, false},
    {"Open, of a missing file", "files in the library", make_files, 1000, 'M', 5000, false},
    {"Open and close", "users have the file open", open_by_many, 200, 'O', 10000, false},
    {"Lock and unlock", "locks on the file", hold_locks, 5000, 'L', 60000, false},
    {"Lock and unlock", "users have the file open", open_by_many, 200, 'L', 60000, false},
    {"Lock and unlock", "users wait for another record", wait_for_a_lock, 200, 'L', 60000, false},
    {"Search for one name", "files in the library", make_files, 1000, 'S', 5000, false},
    {"Listing", "files in the library", make_files, 1000, 'D', 3, true},
};

struct system {
    struct daemon *daemon;
    struct crowd others, caller;
    double best;
};

static struct system system_make(const struct trial *trial, unsigned size)
{
    struct system system = {.daemon = stage_make(ACCOUNTS)};

    stage_fill(system.daemon, "LEDGER.DAT", "x", 1);
    system.others = trial->arrange(system.daemon, size);
    system.caller = crowd_log_on(system.daemon, 1);
    crowd_ask(system.caller, cell("REPEAT %c %u\r", trial->step, trial->times).text, READY);
    return system;
}

/* Returns the microseconds for one step. */
static double system_end(struct system *system, const struct trial *trial)
{
    crowd_leave(system->caller);
    crowd_leave(system->others);
    daemon_free(system->daemon);
    return 1e6 * system->best / trial->times;
}

static void system_time(struct system *system)
{
    keep_least(&system->best, crowd_cost(system->caller, system->daemon, " ", READY));
}

static void measure(const struct trial *trial)
{
    struct system small = system_make(trial, trial->size);
    struct system large = system_make(trial, trial->size * FACTOR);
    double most = MOST_GROWTH * (trial->is_linear ? FACTOR : 1);

    for (int round = 0; round < ROUNDS; round++) {
        system_time(&small);
        system_time(&large);
    }

    double before = system_end(&small, trial), after = system_end(&large, trial);
    int digits = trial->is_linear ? 0 : 2;

    figure(cell("%s: %u %s", trial->name, trial->size * FACTOR, trial->things),
           cell("%.*f µs: %.2f ×", digits, after, after / before),
           cell("With %u, %.*f µs", trial->size, digits, before),
           cell("%s: %g ×", trial->is_linear ? "Linear" : "Flat", most), after / before <= most);
}

int main(void)
{
    figures_begin("Ten times the files, locks or users");
    for (size_t i = 0; i < COUNT_OF(trials); i++)
        measure(&trials[i]);
    return EXIT_SUCCESS;
}

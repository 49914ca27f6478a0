/* Callers who connect, work and go, over and over. */
#include "storage/base/alloc.h"
#include "tests/faults/load.h"
#include "tests/faults/soak.h"
#include "tests/faults/usage.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum {
    /* SQLite's cache of 2 MB fills with SYSLOG in the soak's first quarter. */
    WARMING_SHARE = 4,
    SLACK_KILOBYTES = 512,
    /* A caller who closes first keeps a port of the host for a minute. */
    CYCLES_PER_HANG_UP = 16,
};

static const struct {
    const char *command, *answer;
} jobs[] = {
    {"TYPE NOTE", "kept safe"},
    {"DIR", "SCRIBE"},
    {"COPY NOTE B:COPY\\TYPE B:COPY", "kept safe"},
    {"COPY NOTE C:COPY\\TYPE C:COPY", "kept safe"},
    {"WHO", GUEST},
    {"SCRIBE B:DATA", "+"},
    {"SCRIBE C:DATA", "+"},
    {"SPIN", "!"},
    {"LOGOFF", "Enter User-ID: "},
};

static void cycle(struct daemon *daemon, unsigned *seed)
{
    struct client *caller = guest_log_on(daemon);
    size_t job = (size_t)rand_r(seed) % COUNT_OF(jobs);

    client_type(caller, jobs[job].command);
    client_expect(caller, jobs[job].answer);
    if (rand_r(seed) % CYCLES_PER_HANG_UP)
        client_reset(caller);
    else
        client_hang_up(caller);
}

static void memory_and_descriptors_stay_flat(void **state)
{
    struct daemon *daemon = *state;
    unsigned seed = (unsigned)soak_seed(100), cycles = soak_size(400, 100000), done = 0;

    host_write_text(daemon->drives, "A/" GUEST_USER "/NOTE", "kept safe\r\n");
    daemon_start(daemon);

    struct usage idle = usage_of(daemon);

    for (; done < cycles / WARMING_SHARE; done++)
        cycle(daemon, &seed);

    struct usage warm = usage_await_release(daemon, idle);

    for (; done < cycles; done++)
        cycle(daemon, &seed);
    usage_await_release(daemon, idle);
    print_message("%u cycles\n", done);
    assert_growth_below(daemon, warm, SLACK_KILOBYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOAD_TEST(memory_and_descriptors_stay_flat),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

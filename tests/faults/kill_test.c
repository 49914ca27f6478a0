/* SIGKILL at any moment of a write load. */
#include "admin/wire.h"
#include "storage/base/alloc.h"
#include "tests/faults/guests/scribe.h"
#include "tests/faults/load.h"
#include "tests/faults/soak.h"
#include "tests/sessions/plain.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    LONGEST_PAUSE = 2000 /* In microseconds. */
};

static const char *const files[] = {"B:ONE", "B:TWO", "C:ONE", "C:TWO"};

/* The operator's command is logged, so that the kill may also fall within a commit. */
static void kill_under_load(struct daemon *daemon, unsigned *seed, unsigned seen[])
{
    struct client *scribes[COUNT_OF(files)];

    for (size_t i = 0; i < COUNT_OF(files); i++)
        scribes[i] = scribe_start(daemon, files[i]);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        scribe_await_writes(scribes[i], 1);
    scribe_await_writes(scribes[0], (unsigned)rand_r(seed) % (SCRIBE_SPAN * 3 / 2));

    int control = wire_connect(daemon->folder);

    plain_send_text(control, "{\"command\":\"run\",\"arguments\":{\"line\":\"WHO\"}}\n");
    usleep((unsigned)rand_r(seed) % LONGEST_PAUSE);
    daemon_kill(daemon);
    close(control);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        client_expect_end(scribes[i]);
        seen[i] = scribe_writes_seen(scribes[i]);
        client_hang_up(scribes[i]);
    }
}

static void assert_starts_without_complaint(struct daemon *daemon)
{
    daemon_start(daemon);

    struct bytes log = daemon_log(daemon);

    if (bytes_match(log, "turbod: ") >= 0)
        fail_because("the start after a kill said:\n%s", log.data);
    bytes_free(&log);
}

static void every_write_that_returned_outlasts_a_kill(void **state)
{
    unsigned seed = (unsigned)soak_seed(9), kills = soak_size(8, 200), seen[COUNT_OF(files)];
    unsigned long writes = 0;

    for (unsigned round = 0; round < kills; round++) {
        kill_under_load(*state, &seed, seen);
        assert_starts_without_complaint(*state);
        assert_database_sound(*state);
        for (size_t i = 0; i < COUNT_OF(files); i++) {
            assert_in_range(scribe_writes_stored(*state, files[i]), seen[i], UINT32_MAX);
            writes += seen[i];
        }
    }
    print_message("%u kills, after %lu writes\n", kills, writes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOAD_TEST(every_write_that_returned_outlasts_a_kill),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

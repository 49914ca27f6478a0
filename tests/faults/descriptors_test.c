/* A daemon that may open nothing more. */
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/faults/load.h"
#include "tests/faults/usage.h"
#include "tests/server/calls.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    CROWD = 96,
    LEFT = 6,
    LEAST_TO_LOAD = 5, /* For the dynamic linker. */
    PLENTY = 64,
};

static void assert_files_work(struct client *caller, const char *drive)
{
    char *copy = text_of("COPY A:NOTE %s:ONE\\COPY %s:ONE %s:TWO", drive, drive, drive);
    char *type = text_of("TYPE %s:TWO", drive);

    client_type(caller, copy);
    client_type(caller, type);
    client_expect(caller, "kept safe");
    client_expect_prompt(caller);
    free(copy);
    free(type);
}

static void callers_work_on_while_a_crowd_holds_the_last_descriptor(void **state)
{
    struct daemon *daemon = *state;
    struct rlimit limit;
    int crowd[CROWD];

    host_write_text(daemon->drives, "A/5/NOTE", "kept safe\r\n");

    struct client *alice = client_connect(daemon);

    client_expect(alice, LOGON_PROMPT);
    limit.rlim_cur = limit.rlim_max = usage_of(daemon).descriptors + LEFT;
    assert_int_equal(prlimit(daemon->pid, RLIMIT_NOFILE, &limit, NULL), 0);
    for (size_t i = 0; i < COUNT_OF(crowd); i++)
        crowd[i] = plain_call(daemon);
    expect_logged(daemon, "Too many open files; callers wait");

    struct ctl log = ctl_start(daemon, WORDS("log", "--follow", "--account", "ALICE"));

    client_type(alice, "ALICE\r" TEST_PASSWORD);
    client_expect_prompt(alice);
    assert_files_work(alice, "B");
    assert_files_work(alice, "C");
    usage_await_rest(daemon);
    for (size_t i = 0; i < COUNT_OF(crowd); i++)
        close(crowd[i]);
    plain_expect(log.output, "ALICE");
    ctl_interrupt(log);
    client_hang_up(alice);
    assert_scribe_works(daemon, "B:DATA");
}

static void a_start_with_too_few_descriptors_says_so(void **state)
{
    struct daemon *daemon = *state;
    char *turbod = build_path("turbod");
    int code = 1;

    for (int limit = LEAST_TO_LOAD; code != 0 && limit < PLENTY; limit++) {
        char *script = text_of("ulimit -n %d && exec \"$@\"", limit);
        struct outcome start = program_capture(
            WORDS("sh", "-c", script, "sh", turbod, "--data", daemon->folder, "--exec", "DIR"),
            NULL);

        code = start.code;
        if (code != 0 && (code != 1 || !strstr(start.errors.data, "Too many open files")))
            fail_because("with %d descriptors it gave %d and:\n%s", limit, code, start.errors.data);
        outcome_free(&start);
        free(script);
    }
    free(turbod);
    assert_int_equal(code, 0);
    assert_scribe_works(daemon, "B:DATA");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOAD_TEST(callers_work_on_while_a_crowd_holds_the_last_descriptor),
        LOAD_TEST(a_start_with_too_few_descriptors_says_so),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

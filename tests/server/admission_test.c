/* Who gets in, with callers from many loopback addresses. */
#include "tests/server/calls.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    IDLERS = 500,
    IDLERS_PER_ADDRESS = 5,
};

static int admitted_from(struct daemon *daemon, const char *source)
{
    return expect_admitted(call_from(daemon, source));
}

static void try_password(int socket, const char *password)
{
    char *keys = text_of("ALICE\r%s\r", password);

    plain_send_text(socket, keys);
    free(keys);
}

static int log_on(int socket)
{
    try_password(socket, TEST_PASSWORD);
    plain_expect(socket, "5A}");
    return socket;
}

static void expect_still_on(int socket)
{
    plain_send_text(socket, "\r");
    plain_expect(socket, "5A}");
    close(socket);
}

static void idlers_keep_nobody_out(struct daemon *daemon)
{
    int idlers[IDLERS];

    for (int i = 0; i < IDLERS; i++) {
        char *source = text_of("127.0.1.%d", 1 + i / IDLERS_PER_ADDRESS);

        idlers[i] = admitted_from(daemon, source);
        free(source);
    }
    expect_still_on(log_on(admitted_from(daemon, "127.0.2.1")));
    for (int i = 0; i < IDLERS; i++)
        close(idlers[i]);
}

static void five_hundred_idlers_keep_nobody_out(void **state)
{
    idlers_keep_nobody_out(*state);
}

static void nor_do_they_when_they_fill_every_line(void **state)
{
    daemon_configure(*state, "max_callers = 50");

    int early = log_on(admitted_from(*state, "127.0.2.2"));

    idlers_keep_nobody_out(*state);
    expect_still_on(early);
}

static void the_address_with_the_most_idlers_gives_way(void **state)
{
    daemon_configure(*state, "max_callers = 3");

    int slow = admitted_from(*state, "127.0.0.2");
    int first = admitted_from(*state, "127.0.0.3"), second = admitted_from(*state, "127.0.0.3");

    close(admitted_from(*state, "127.0.0.4"));
    expect_turned_away(first, "All lines are busy");
    expect_still_on(log_on(slow));
    expect_still_on(log_on(second));
}

static void an_address_has_only_so_many_lines(void **state)
{
    daemon_configure(*state, "[admission]\ncallers_per_address = 1");

    int first = admitted_from(*state, "127.0.0.2"), local = admitted_from(*state, "127.0.0.1");

    expect_turned_away(call_from(*state, "127.0.0.2"), "Too many lines");
    expect_logged(*state, "turned 127.0.0.2 away because of callers_per_address");
    close(admitted_from(*state, "127.0.0.3"));
    close(admitted_from(*state, "127.0.0.1"));
    close(first);
    close(local);
}

static void an_address_may_call_only_so_often(void **state)
{
    daemon_configure(*state, "[admission]\ncalls_per_minute = 2");
    for (int i = 0; i < 2; i++)
        close(admitted_from(*state, "127.0.0.2"));
    expect_turned_away(call_from(*state, "127.0.0.2"), "too often");
    for (int i = 0; i < 3; i++)
        close(admitted_from(*state, "127.0.0.1"));
}

static void a_caller_must_pass_every_list(void **state)
{
    daemon_configure(*state, "[admission]\nallow = 127.0.1.0/24\nallow = 127.0.2.1\n"
                             "deny = 127.0.1.8/30\n[listener a]\nport = 0\ndeny = 127.0.1.1");
    close(admitted_from(*state, "127.0.1.7"));
    close(admitted_from(*state, "127.0.2.1"));
    expect_turned_away(call_from(*state, "127.0.1.11"), "not accepted");
    expect_turned_away(call_from(*state, "127.0.1.1"), "not accepted");
    expect_turned_away(call_from(*state, "127.0.0.1"), "not accepted");
}

static int guess_from(struct daemon *daemon, const char *source)
{
    int socket = admitted_from(daemon, source);

    try_password(socket, "WRONG");
    return socket;
}

static void run_turboctl(struct daemon *daemon, const char *const *words, const char *pattern)
{
    struct outcome outcome = daemon_run(daemon, "turboctl", words, NULL);

    if (outcome.code != 0 || bytes_match(outcome.output, pattern) < 0)
        fail_because("expected %s, but got: %s%s", pattern, outcome.output.data,
                     outcome.errors.data);
    outcome_free(&outcome);
}

static void wrong_passwords_earn_a_ban_that_outlasts_a_restart(void **state)
{
    daemon_configure(*state, "logon_delay_ms = 0\n[admission]\nban_failures = 2");

    int first = expect_admitted(guess_from(*state, "127.0.0.2"));
    int neighbour = log_on(admitted_from(*state, "127.0.0.2"));

    expect_turned_away(guess_from(*state, "127.0.0.2"), "from your address");
    expect_turned_away(first, "from your address");
    expect_still_on(neighbour);
    for (int i = 0; i < 3; i++)
        close(expect_admitted(guess_from(*state, "127.0.0.1")));
    daemon_stop(*state);
    expect_turned_away(call_from(*state, "127.0.0.2"), "wrong passwords");
    run_turboctl(*state, WORDS("bans"), "127.0.0.2 .* 2 wrong passwords");
    run_turboctl(*state, WORDS("unban", "127.0.0.2"), "no longer");
    close(admitted_from(*state, "127.0.0.2"));
}

static void a_ban_runs_out(void **state)
{
    struct deadline deadline = deadline_start();

    daemon_configure(*state, "[admission]\nban_failures = 1\nban_seconds = 2");
    expect_turned_away(guess_from(*state, "127.0.0.2"), "from your address");
    for (bool listed = true; listed; assert_true(deadline_pause(deadline))) {
        struct outcome bans = daemon_run(*state, "turboctl", WORDS("bans"), NULL);

        listed = bytes_match(bans.output, "127.0.0.2") >= 0;
        outcome_free(&bans);
    }
    close(admitted_from(*state, "127.0.0.2"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(five_hundred_idlers_keep_nobody_out),
        DAEMON_TEST(nor_do_they_when_they_fill_every_line),
        DAEMON_TEST(the_address_with_the_most_idlers_gives_way),
        DAEMON_TEST(an_address_has_only_so_many_lines),
        DAEMON_TEST(an_address_may_call_only_so_often),
        DAEMON_TEST(a_caller_must_pass_every_list),
        DAEMON_TEST(wrong_passwords_earn_a_ban_that_outlasts_a_restart),
        DAEMON_TEST(a_ban_runs_out),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

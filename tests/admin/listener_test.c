/* A listener's settings, from turbod.conf to the caller. A busy host only makes the times longer.
 */
#include "kernel/timer.h"
#include "tests/admin/ctl.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <string.h>

static struct client *call_with(struct daemon *daemon, const char *settings)
{
    daemon_configure(daemon, "[listener main]");
    daemon_configure(daemon, "port = 0");
    daemon_configure(daemon, settings);
    return client_log_on(daemon, "ALICE");
}

static int64_t time_to_run(struct client *client, const char *command)
{
    int64_t began = time_now();

    client_run(client, command);
    return time_now() - began;
}

static void the_clock_holds_a_program_back(void **state)
{
    /* 65,536 rounds of 26 T-states: 0.43 s at 4 MHz. */
    static const char counts[] = "\x01\x00\x00\x0B\x78\xB1\x20\xFB\xC9";
    struct daemon *daemon = *state;
    struct client *alice = call_with(daemon, "clock = 4 MHz");

    host_write(daemon->drives, "A/5/COUNT.COM", counts, sizeof counts);
    assert_in_range(time_to_run(alice, "COUNT"), SECOND / 3, INT64_MAX);
    client_hang_up(alice);
}

static void the_baud_rate_holds_output_back(void **state)
{
    char text[960]; /* A second's worth. */
    struct daemon *daemon = *state;
    struct client *alice = call_with(daemon, "baud = 9600");

    host_write(daemon->drives, "A/5/X.TXT", memset(text, 'x', sizeof text), sizeof text);
    assert_in_range(time_to_run(alice, "TYPE X.TXT"), SECOND / 2, INT64_MAX);
    client_hang_up(alice);
}

static void assert_term_shows(struct client *client, const char *pattern)
{
    assert_true(bytes_match(client_run(client, "TERM"), pattern) >= 0);
}

static void the_terminal_settings_hold_until_a_reload_and_a_new_call(void **state)
{
    static const char moves[] = "\x11\x08\x01\x0E\x09\xC3\x05\x00\033Y\"%here$";
    struct daemon *daemon = *state;
    struct client *alice = call_with(daemon, "terminal = vt52\ncharacters = cp437\nkeys = plain");

    assert_term_shows(alice, "vt52.*cp437.*plain");
    host_write_text(daemon->folder, "turbod.conf",
                    "[listener main]\nport = 0\nterminal = kaypro\n");
    assert_answers(daemon, WORDS("reload"), NULL, 0, "Reloaded");

    struct client *bob = client_log_on(daemon, "BOB");

    assert_term_shows(bob, "kaypro.*auto.*wordstar");
    host_write(daemon->drives, "A/5/MOVE.COM", moves, sizeof moves);
    client_type(alice, "MOVE");
    client_expect(alice, "\033[3;6Hhere");
    client_hang_up(alice);
    client_hang_up(bob);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(the_clock_holds_a_program_back),
        DAEMON_TEST(the_baud_rate_holds_output_back),
        DAEMON_TEST(the_terminal_settings_hold_until_a_reload_and_a_new_call),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

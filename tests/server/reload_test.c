/* SIGHUP. */
#include "tests/server/calls.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define FIRST "[listener a]\nport = 0\n"

/* Frees `config`. */
static void reload_with(struct daemon *daemon, char *config, const char *logged)
{
    host_write_text(daemon->folder, "turbod.conf", config);
    free(config);
    kill(daemon->pid, SIGHUP);
    expect_logged(daemon, logged);
}

static void expect_banner(struct daemon *daemon, const char *banner)
{
    int socket = plain_call(daemon);

    plain_expect(socket, banner);
    close(socket);
}

static void expect_still_on(struct client *client)
{
    client_run(client, "");
    client_hang_up(client);
}

static void a_listener_changes_and_its_callers_stay(void **state)
{
    daemon_configure(*state, FIRST);

    struct client *alice = client_log_on(*state, "ALICE");

    reload_with(*state, text_of(FIRST "protocol = raw\nbanner = Hello"), "reloaded turbod.conf");

    int socket = plain_call(*state);
    char first;

    assert_int_equal(read(socket, &first, 1), 1);
    assert_int_equal(first, 'H');
    close(socket);
    expect_still_on(alice);
}

static void a_listener_closes_and_another_opens(void **state)
{
    struct daemon *daemon = *state;

    daemon_configure(daemon, FIRST);

    struct client *alice = client_log_on(daemon, "ALICE");
    char *address = text_of("127.0.0.2:%d", daemon->port);

    reload_with(daemon, text_of("[listener b]\naddress = 127.0.0.2\nport = %d", daemon->port),
                address);
    close(expect_admitted(plain_connect(address)));
    free(address);
    reload_with(daemon, text_of("[listener c]\nport = %d\nbanner = Back", daemon->port),
                "reloaded.*reloaded");
    expect_banner(daemon, "Back");
    expect_still_on(alice);
}

static void what_cannot_be_applied_changes_nothing(void **state)
{
    struct daemon *daemon = *state;
    unsigned busy_port;
    int busy = listen_anywhere(&busy_port);

    daemon_configure(daemon, FIRST "banner = Old");

    struct client *alice = client_log_on(daemon, "ALICE");

    reload_with(daemon, text_of("max_callers = 1\n" FIRST "prot = 1"), "conf:4: unknown setting");
    reload_with(daemon, text_of("max_callers = 1\n" FIRST "banner_file = gone"), "gone: No such");
    reload_with(daemon,
                text_of("max_callers = 1\n[listener b]\nport = %d\n[listener c]\nport = %u",
                        daemon->port, busy_port),
                "Address already in use.*nothing has changed");
    host_remove(daemon->folder, "turbod.conf");
    kill(daemon->pid, SIGHUP);
    expect_logged(daemon, "put it back");
    expect_banner(daemon, "Old");
    expect_still_on(alice);
    close(busy);
}

static void the_flag_still_wins_and_a_drive_waits_for_a_restart(void **state)
{
    struct client *alice = client_log_on(*state, "ALICE");

    reload_with(*state, text_of("max_callers = 1\n" FIRST "[drive C]\npath = elsewhere"),
                "\\[drive C\\] needs a restart.*reloaded");
    expect_turned_away(plain_call(*state), "All lines are busy");
    expect_still_on(alice);
}

static void the_kernel_gets_the_new_settings(void **state)
{
    daemon_start(*state);
    reload_with(*state, text_of("logon_seconds = 1"), "reloaded");
    expect_turned_away(plain_call(*state), "Log-on timed out");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(a_listener_changes_and_its_callers_stay),
        DAEMON_TEST(a_listener_closes_and_another_opens),
        DAEMON_TEST(what_cannot_be_applied_changes_nothing),
        DAEMON_TEST(the_flag_still_wins_and_a_drive_waits_for_a_restart),
        DAEMON_TEST(the_kernel_gets_the_new_settings),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

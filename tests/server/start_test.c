/* Starting and stopping the daemon, and its listeners. */
#include "server/address.h"
#include "storage/base/alloc.h"
#include "tests/sessions/plain.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_refuses(struct daemon *daemon, const char *const *words, int code,
                           const char *message)
{
    struct outcome outcome = daemon_run(daemon, "turbod", words, NULL);

    if (outcome.code != code || !strstr(outcome.errors.data, message))
        fail_because("expected %d and \"%s\", but got %d and: %s", code, message, outcome.code,
                     outcome.errors.data);
    outcome_free(&outcome);
}

static void the_first_start_fills_a_private_folder(void **state)
{
    static const char *const names[] = {
        ".", "turbod.conf", "turbod.db", "drives/A/0/DIR.COM", "drives/A/31/USERID.SYS", "drives/B",
    };
    struct daemon *daemon = *state;
    char *folder = text_of("%s/new/data", daemon->folder);
    struct outcome outcome = daemon_run(daemon, "turbod", WORDS("--data", folder, "--init"), NULL);

    assert_int_equal(outcome.code, 0);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *path = text_of("%s/%s", folder, names[i]);
        struct stat status;

        if (stat(path, &status) != 0 || status.st_mode & (S_IRWXG | S_IRWXO))
            fail_because("%s is missing, or open to others", path);
        free(path);
    }
    outcome_free(&outcome);
    free(folder);
}

static void the_first_password_is_shown_once_and_works(void **state)
{
    struct daemon *daemon = *state;
    char password[64];

    host_remove(daemon->drives, "A/31/USERID.SYS");
    host_write_text(daemon->drives, "A/31/USERID.SYS.new", "left by an interrupted start");

    struct outcome first = daemon_run(daemon, "turbod", WORDS("--init"), NULL);
    ptrdiff_t shown = bytes_match(first.output, "Password: ");

    assert_true(shown >= 0);
    assert_int_equal(sscanf(first.output.data + shown, "%63s", password), 1);

    struct client *client = client_connect(daemon);
    struct bytes log = daemon_log(daemon), accounts = host_read(daemon->drives, "A/31/USERID.SYS");

    assert_null(strstr(log.data, "Password"));
    assert_null(strstr(accounts.data, password));
    client_expect(client, "Enter User-ID: ");
    client_type(client, "SYSTEM");
    client_type(client, password);
    client_expect(client, "0A}");
    client_hang_up(client);
    bytes_free(&log);
    bytes_free(&accounts);
    outcome_free(&first);
}

static void a_second_daemon_is_refused_until_the_first_dies(void **state)
{
    daemon_start(*state);
    assert_refuses(*state, WORDS("--listen", "127.0.0.1:0"), 1, "another turbod is already");
    daemon_kill(*state);
    client_hang_up(client_log_on(*state, "ALICE"));
}

static void a_port_in_use_is_refused(void **state)
{
    struct daemon *first = *state, *second = daemon_make();

    daemon_start(first);

    char *address = text_of("127.0.0.1:%d", first->port);

    assert_refuses(second, WORDS("--listen", address), 1, "Address already in use; stop what");
    free(address);
    daemon_free(second);
}

static void a_bad_configuration_is_refused_with_the_folder_untouched(void **state)
{
    struct daemon *daemon = *state;

    daemon_configure(daemon, "max_calers = 1");
    assert_refuses(daemon, WORDS("--init"), 1, "turbod.conf:1: unknown setting");
    assert_false(host_exists(daemon->folder, "turbod.db"));
}

static void bad_flags_are_refused(void **state)
{
    static const char *const addresses[] = {"23", "::1:23", "127.0.0.1:", "127.0.0.1:65536"};

    for (size_t i = 0; i < COUNT_OF(addresses); i++)
        assert_refuses(*state, WORDS("--init", "--listen", addresses[i]), 2, "takes ADDR:PORT");
    assert_refuses(*state, WORDS("--port"), 2, "unknown option --port");
    assert_refuses(*state, WORDS("--exec"), 2, "a value must follow --exec");
    assert_refuses(*state, WORDS("--exec", "DIR", "B:"), 2, "in quotes");
}

static bool host_has_ipv6(void)
{
    union address loopback;
    int probe = socket(AF_INET6, SOCK_STREAM, 0);
    bool has = address_parse_host(&loopback, "::1") &&
               bind(probe, &loopback.any, address_size(&loopback)) == 0;

    close(probe);
    return has;
}

/* Its standard error is closed, and its standard output is once this has read it. */
static void check_two_listeners(struct daemon *daemon, const char *second)
{
    char *path = build_path("turbod"), address[ADDRESS_TEXT_SIZE];
    char *config = text_of("[listener a]\nport=0\n[listener b]\naddress=%s\nport=0", second);
    int output[2];

    daemon_configure(daemon, config);
    assert_int_equal(pipe2(output, O_CLOEXEC), 0);
    daemon->pid = program_start(
        WORDS("sh", "-c", "exec \"$@\" <&- 2>&-", "sh", path, "--data", daemon->folder),
        daemon->log, output[1], daemon->log);
    close(output[1]);

    FILE *announcements = fdopen(output[0], "r");

    for (int i = 0; i < 2; i++) {
        assert_int_equal(fscanf(announcements, " listening on %53s", address), 1);

        int socket = plain_connect(address);

        plain_expect(socket, "Enter User-ID: ");
        close(socket);
    }
    assert_non_null(strstr(address, second));
    fclose(announcements);
    free(config);
    free(path);
}

static void each_configured_listener_takes_calls(void **state)
{
    check_two_listeners(*state, "127.0.0.1");
}

static void a_listener_may_be_on_ipv6(void **state)
{
    if (!host_has_ipv6())
        skip_because("this host has no IPv6 loopback");
    check_two_listeners(*state, "::1");
}

static void running_out_of_descriptors_only_pauses_accepting(void **state)
{
    struct daemon *daemon = *state;
    struct client *alice = client_log_on(daemon, "ALICE");
    struct deadline deadline = deadline_start();
    struct rlimit usual, none;

    assert_int_equal(prlimit(daemon->pid, RLIMIT_NOFILE, NULL, &usual), 0);
    none = (struct rlimit){0, usual.rlim_max};
    assert_int_equal(prlimit(daemon->pid, RLIMIT_NOFILE, &none, NULL), 0);

    struct client *waiting = client_connect(daemon);

    for (bool told = false; !told;) {
        struct bytes log = daemon_log(daemon);

        told = bytes_match(log, "cannot accept a connection") >= 0;
        bytes_free(&log);
        assert_true(deadline_pause(deadline));
    }
    client_run(alice, "");
    assert_int_equal(prlimit(daemon->pid, RLIMIT_NOFILE, &usual, NULL), 0);
    client_expect(waiting, "Enter User-ID: ");
    client_hang_up(waiting);
    client_hang_up(alice);
}

static void sigint_stops_it_cleanly(void **state)
{
    struct daemon *daemon = *state;
    struct client *alice = client_log_on(daemon, "ALICE");

    kill(daemon->pid, SIGXFSZ);
    kill(daemon->pid, SIGPIPE);
    client_run(alice, "");
    kill(daemon->pid, SIGINT);
    client_expect_end(alice);
    assert_int_equal(program_wait(daemon->pid), 0);
    daemon->pid = 0;
    assert_false(host_exists(daemon->folder, "admin.sock"));
    client_hang_up(alice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(the_first_start_fills_a_private_folder),
        DAEMON_TEST(the_first_password_is_shown_once_and_works),
        DAEMON_TEST(a_second_daemon_is_refused_until_the_first_dies),
        DAEMON_TEST(a_port_in_use_is_refused),
        DAEMON_TEST(a_bad_configuration_is_refused_with_the_folder_untouched),
        DAEMON_TEST(bad_flags_are_refused),
        DAEMON_TEST(each_configured_listener_takes_calls),
        DAEMON_TEST(a_listener_may_be_on_ipv6),
        DAEMON_TEST(running_out_of_descriptors_only_pauses_accepting),
        DAEMON_TEST(sigint_stops_it_cleanly),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

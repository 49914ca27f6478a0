/* The daemon under a service manager, which the test plays. */
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

/* Runs its arguments with standard output and error named as the journal. */
#define UNDER_JOURNAL                                                                              \
    "sh", "-c", "exec 2>&1 3>&1; JOURNAL_STREAM=$(stat -Lc %d:%i /dev/fd/3) exec \"$@\"", "sh"

static int teardown(void **state)
{
    unsetenv("NOTIFY_SOCKET");
    unsetenv("JOURNAL_STREAM");
    unsetenv("TURBOD_DATA");
    return daemon_teardown(state);
}

/* `mark` is "@" for the abstract namespace. */
static int open_manager(const struct daemon *daemon, const char *mark)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    size_t room = sizeof address.sun_path;
    size_t length = (size_t)snprintf(address.sun_path, room, "%s%s/n", mark, daemon->folder);

    if (length >= room)
        skip_because("TMPDIR is too long for a socket's name");
    setenv("NOTIFY_SOCKET", address.sun_path, true);
    if (mark[0])
        address.sun_path[0] = '\0';

    int manager = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    socklen_t size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length);

    assert_int_equal(bind(manager, (struct sockaddr *)&address, size), 0);
    return manager;
}

static void expect_notice(int manager, const char *name)
{
    char text[BUFSIZ] = "", *pattern = text_of("^%s=1\nMONOTONIC_USEC=[0-9]+\n$", name);

    assert_true(deadline_wait_readable(deadline_start(), manager));

    struct bytes notice = {text, (size_t)recv(manager, text, sizeof text - 1, 0)};

    if (bytes_match(notice, pattern) < 0)
        fail_because("expected %s, but got: %s", name, text);
    free(pattern);
}

static void the_manager_hears_of_the_start_each_reload_and_the_stop(void **state)
{
    struct daemon *daemon = *state;
    int manager = open_manager(daemon, "");

    daemon_start(daemon);
    expect_notice(manager, "READY");
    for (int faulty = 0; faulty < 2; faulty++) {
        daemon_configure(daemon, faulty ? "no such setting" : "");
        kill(daemon->pid, SIGHUP);
        expect_notice(manager, "RELOADING");
        expect_notice(manager, "READY");
    }
    daemon_stop(daemon);
    expect_notice(manager, "STOPPING");
    close(manager);
}

static void the_managers_socket_may_be_abstract(void **state)
{
    int manager = open_manager(*state, "@");

    daemon_start(*state);
    expect_notice(manager, "READY");
    close(manager);
}

static void a_daemon_that_cannot_listen_is_never_ready(void **state)
{
    struct daemon *second = daemon_make();

    daemon_start(*state);

    int manager = open_manager(second, "");
    char *taken = text_of("127.0.0.1:%d", ((struct daemon *)*state)->port), text[BUFSIZ] = "";
    struct outcome outcome = daemon_run(second, "turbod", WORDS("--listen", taken), NULL);

    assert_int_equal(outcome.code, 1);
    while (recv(manager, text, sizeof text - 1, MSG_DONTWAIT) > 0)
        assert_null(strstr(text, "READY"));
    outcome_free(&outcome);
    free(taken);
    close(manager);
    daemon_free(second);
}

static void a_manager_that_is_gone_stops_nothing(void **state)
{
    close(open_manager(*state, ""));
    client_hang_up(client_log_on(*state, "ALICE"));
    daemon_stop(*state);

    struct bytes log = daemon_log(*state);

    assert_non_null(strstr(log.data, "cannot send READY to the service manager"));
    bytes_free(&log);
}

static struct outcome init_under_journal(const struct daemon *daemon)
{
    char *path = build_path("turbod");
    struct outcome outcome =
        program_capture(WORDS(UNDER_JOURNAL, path, "--data", daemon->folder, "--init"), NULL);

    free(path);
    return outcome;
}

static void the_first_password_goes_to_a_private_file_and_not_to_the_journal(void **state)
{
    struct daemon *daemon = *state;
    char *path = text_of("%s/first-password", daemon->folder);
    struct stat status;

    host_remove(daemon->drives, "A/31/USERID.SYS");

    struct outcome journal = init_under_journal(daemon);
    struct bytes password = host_read(daemon->folder, "first-password");
    struct client *client = client_connect(daemon);

    password.data[strcspn(password.data, "\n")] = '\0';
    assert_non_null(strstr(journal.output.data, path));
    assert_null(strstr(journal.output.data, password.data));
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & (S_IRWXG | S_IRWXO), 0);
    client_expect(client, "Enter User-ID: ");
    client_type(client, "SYSTEM");
    client_type(client, password.data);
    client_expect(client, "0A}");
    client_hang_up(client);
    bytes_free(&password);
    outcome_free(&journal);
    free(path);
}

static void only_the_journal_gets_a_priority_in_place_of_the_name(void **state)
{
    daemon_configure(*state, "no such setting");
    setenv("JOURNAL_STREAM", "1:1", true);

    struct outcome journal = init_under_journal(*state);
    struct outcome elsewhere = daemon_run(*state, "turbod", WORDS("--init"), NULL);

    assert_true(bytes_match(journal.output, "^<4>/.*turbod.conf:1: ") >= 0);
    assert_true(bytes_match(elsewhere.errors, "^turbod: /.*turbod.conf:1: ") >= 0);
    outcome_free(&journal);
    outcome_free(&elsewhere);
}

static void turboctl_takes_its_folder_from_the_environment_unless_told(void **state)
{
    struct daemon *daemon = *state;
    char *path = build_path("turboctl");

    daemon_start(daemon);
    setenv("TURBOD_DATA", daemon->folder, true);

    struct outcome found = program_capture(WORDS(path, "status"), NULL);
    struct outcome told = program_capture(WORDS(path, "--data", daemon->drives, "status"), NULL);

    assert_int_equal(found.code, 0);
    assert_int_equal(told.code, 3);
    assert_true(bytes_match(told.errors, "TURBOD_DATA.*/var/lib/turbod") >= 0);
    outcome_free(&found);
    outcome_free(&told);
    free(path);
}

#define SERVICE_TEST(test) cmocka_unit_test_setup_teardown(test, daemon_setup, teardown)

int main(void)
{
    const struct CMUnitTest tests[] = {
        SERVICE_TEST(the_manager_hears_of_the_start_each_reload_and_the_stop),
        SERVICE_TEST(the_managers_socket_may_be_abstract),
        SERVICE_TEST(a_daemon_that_cannot_listen_is_never_ready),
        SERVICE_TEST(a_manager_that_is_gone_stops_nothing),
        SERVICE_TEST(the_first_password_goes_to_a_private_file_and_not_to_the_journal),
        SERVICE_TEST(only_the_journal_gets_a_priority_in_place_of_the_name),
        SERVICE_TEST(turboctl_takes_its_folder_from_the_environment_unless_told),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

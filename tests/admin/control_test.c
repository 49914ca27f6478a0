/* The control socket, and what a dialogue cannot ask of turboctl. */
#include "admin/wire.h"
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/sessions/guests.h"
#include "tests/sessions/plain.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

static int ask(struct daemon *daemon, const char *request)
{
    daemon_start(daemon);

    int socket = wire_connect(daemon->folder);

    plain_send_text(socket, request);
    return socket;
}

static void help_and_misuse_need_no_daemon(void **state)
{
    assert_answers(*state, WORDS("--help"), NULL, 0, "\n  user passwd ");
    assert_answers(*state, WORDS("user", "add", "--help"), NULL, 0, "user add ID [--user N]");
    assert_answers(*state, WORDS("user"), NULL, 2, "user remove");
    assert_answers(*state, WORDS("whom"), NULL, 2, "unknown command \"whom\"");
    assert_answers(*state, WORDS("trace"), NULL, 2, "trace needs N");
    assert_answers(*state, WORDS("log", "--lines", "x"), NULL, 2, "must be a number from 1");
    assert_answers(*state, WORDS("user", "add", "ANN", "secret"), NULL, 2, "is asked for");
    assert_answers(*state, WORDS("user", "add", "ANN", "--password=x"), NULL, 2, "is asked for");
    assert_answers(*state, WORDS("status"), NULL, 3, "no daemon is running");
}

static void each_refusal_has_its_exit_code(void **state)
{
    daemon_start(*state);
    assert_answers(*state, WORDS("user", "add", "alice"), "x", 1, "exists already");
    assert_answers(*state, WORDS("user", "add", "ANN"), "", 1, "no password was given");
    assert_answers(*state, WORDS("user", "add", "ANN"), "a\tb", 1, "printable ASCII");
    assert_answers(*state, WORDS("user", "add", "A,B"), "x", 2, "cannot add A,B");
    assert_answers(*state, WORDS("user", "add", "BARTHOLOMEW"), "x", 2, "longer than 8");
    assert_answers(*state, WORDS("user", "add", "ANN", "--drive", "C"), "x", 4, "no drive C");
    assert_answers(*state, WORDS("user", "passwd", "ANN"), "x", 4, "no account ANN");
    assert_answers(*state, WORDS("user", "remove", "ANN"), NULL, 4, "no account ANN");
    assert_answers(*state, WORDS("trace", "999"), NULL, 4, "no slave 999");
    assert_answers(*state, WORDS("kick", "999"), NULL, 4, "no slave 999");
    assert_answers(*state, WORDS("watch", "999"), NULL, 4, "no slave 999");
    assert_answers(*state, WORDS("wall", "a\033b"), NULL, 2, "printable ASCII");
    assert_answers(*state, WORDS("queue", "hold", "9"), NULL, 4, "no job 9");
    assert_answers(*state, WORDS("printer", "go", "P"), NULL, 4, "no printer P");
    assert_answers(*state, WORDS("printer", "go", "lp0"), NULL, 2, "a letter from A to P");
    assert_answers(*state, WORDS("console"), NULL, 2, "needs a terminal");
    daemon_kill(*state);
    assert_answers(*state, WORDS("status"), NULL, 3, "no daemon is running");
}

static void a_private_socket_works_in_a_folder_of_any_depth(void **state)
{
    struct daemon deep = *(struct daemon *)*state;
    struct stat status;

    deep.folder = text_of("%s/%0200d", deep.folder, 0);
    deep.log = scratch_file();
    daemon_start(&deep);
    assert_answers(&deep, WORDS("user", "list"), NULL, 0, "SYSTEM");

    char *path = text_of("%s/" WIRE_SOCKET_NAME, deep.folder);

    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode, S_IFSOCK | S_IRUSR | S_IWUSR);
    daemon_stop(&deep);
    close(deep.log);
    free(deep.folder);
    free(path);
}

static void a_bad_request_is_answered(void **state)
{
    char *endless = text_of("%070000d", 0);
    const char *const requests[] = {
        "status\n",
        "[]\n",
        "{\"command\":\"dance\"}\n",
        "{\"command\":\"trace\"}\n",
        "{\"command\":\"trace\",\"arguments\":{\"slave\":\"one\"}}\n",
        "{\"command\":\"who\",\"arguments\":{\"all\":true}}\n",
        "{\"command\":\"who\",\"arguments\":7}\n",
        endless,
    };

    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        int socket = ask(*state, requests[i]);

        plain_expect(socket, "{\"outcome\":2,");
        close(socket);
    }
    free(endless);
}

static void clients_are_limited(void **state)
{
    int idle[32];

    for (size_t i = 0; i < COUNT_OF(idle); i++)
        idle[i] = ask(*state, "{");
    assert_answers(*state, WORDS("who"), NULL, 1, "too many commands");
    for (size_t i = 0; i < COUNT_OF(idle); i++)
        close(idle[i]);
}

static void accounts_added_at_once_get_different_numbers(void **state)
{
    int ann = ask(*state, "{\"command\":\"user add\",\"arguments\":{\"id\":\"ANN\","
                          "\"password\":\"x\"}}\n");
    int ben = ask(*state, "{\"command\":\"user add\",\"arguments\":{\"id\":\"BEN\","
                          "\"password\":\"x\"}}\n");

    plain_expect(ann, "\"outcome\":0");
    plain_expect(ben, "\"outcome\":0");
    assert_answers(*state, WORDS("user", "list", "--json"), NULL, 0, "\"user\": 1,");
    assert_answers(*state, WORDS("user", "list", "--json"), NULL, 0, "\"user\": 2,");
    close(ann);
    close(ben);
}

static void a_password_is_asked_for_twice_without_echo(void **state)
{
    struct daemon *daemon = *state;
    char *path = build_path("turboctl");
    int person, terminal;

    daemon_start(daemon);
    assert_int_equal(openpty(&person, &terminal, NULL, NULL, NULL), 0);

    pid_t pid = program_start(WORDS(path, "--data", daemon->folder, "user", "add", "ANN"), terminal,
                              terminal, terminal);

    close(terminal);
    plain_expect(person, "New password: ");
    assert_int_equal(write(person, TEST_PASSWORD "\n", 7), 7);
    plain_expect(person, "Again: ");
    assert_int_equal(write(person, TEST_PASSWORD "\n", 7), 7);
    assert_int_equal(program_wait(pid), 0);

    struct bytes rest = plain_read_to_end(person);

    assert_string_equal(rest.data, "\r\nAdded ANN: user 1, drive A.\r\n");
    client_hang_up(client_log_on(daemon, "ANN"));
    bytes_free(&rest);
    close(person);
    free(path);
}

/* Traces the newest slave, and returns the pipe that turboctl writes to. */
static int start_trace(struct daemon *daemon, pid_t *pid)
{
    struct outcome who = daemon_run(daemon, "turboctl", WORDS("who", "--json"), NULL);
    json_t *slaves = json_loads(who.output.data, 0, NULL);
    json_t *slave = json_object_get(json_array_get(slaves, json_array_size(slaves) - 1), "slave");
    char *path = build_path("turboctl"), *number = text_of("%lld", json_integer_value(slave));
    int output[2];

    assert_int_equal(pipe2(output, O_CLOEXEC), 0);
    *pid = program_start(WORDS(path, "--data", daemon->folder, "trace", number), daemon->log,
                         output[1], output[1]);
    close(output[1]);
    plain_expect(output[0], "tracing");
    assert_answers(daemon, WORDS("trace", number), NULL, 1, "traced already");
    json_decref(slaves);
    outcome_free(&who);
    free(number);
    free(path);
    return output[0];
}

static void a_trace_names_the_calls_and_ends_with_the_slave(void **state)
{
    struct client *alice = client_log_on(*state, "ALICE");
    pid_t pid;
    int trace = start_trace(*state, &pid);

    client_run(alice, "DIR");
    plain_expect(trace, "Search");
    client_hang_up(alice);
    plain_expect(trace, "has ended");
    assert_int_equal(program_wait(pid), 0);
    assert_answers(*state, WORDS("log"), NULL, 0, "trace");
    close(trace);
}

/* Returns a caller who has made far more calls than a trace can hold. */
static int outrun_a_trace(struct daemon *daemon, int *trace, pid_t *pid)
{
    char output[40000];

    guests_install(daemon, 5);

    int alice = plain_log_on(daemon, "ALICE");

    *trace = start_trace(daemon, pid);
    plain_send_text(alice, "FLOOD\r");
    assert_int_equal(recv(alice, output, sizeof output, MSG_WAITALL), sizeof output);
    return alice;
}

static void a_slow_trace_says_what_it_left_out(void **state)
{
    int trace;
    pid_t pid;

    close(outrun_a_trace(*state, &trace, &pid));

    FILE *calls = fdopen(trace, "r");
    char line[256];
    bool said = false;

    while (fgets(line, sizeof line, calls))
        said |= strstr(line, "calls left out") != NULL;
    assert_true(said);
    assert_int_equal(program_wait(pid), 0);
    fclose(calls);
}

static void a_trace_that_is_not_read_cannot_hold_up_a_stop(void **state)
{
    int trace;
    pid_t pid;
    int alice = outrun_a_trace(*state, &trace, &pid);

    daemon_stop(*state);
    close(trace);
    program_wait(pid);
    close(alice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(help_and_misuse_need_no_daemon),
        DAEMON_TEST(each_refusal_has_its_exit_code),
        DAEMON_TEST(a_private_socket_works_in_a_folder_of_any_depth),
        DAEMON_TEST(a_bad_request_is_answered),
        DAEMON_TEST(clients_are_limited),
        DAEMON_TEST(accounts_added_at_once_get_different_numbers),
        DAEMON_TEST(a_password_is_asked_for_twice_without_echo),
        DAEMON_TEST(a_trace_names_the_calls_and_ends_with_the_slave),
        DAEMON_TEST(a_slow_trace_says_what_it_left_out),
        DAEMON_TEST(a_trace_that_is_not_read_cannot_hold_up_a_stop),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

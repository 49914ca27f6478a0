/* turbod --exec, on every kind of standard input and output. */
#include "tests/sessions/guests.h"
#include "tests/sessions/plain.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t start(struct daemon *daemon, const char *command, int input, int output)
{
    char *path = build_path("turbod");

    guests_install(daemon, 0);

    pid_t pid = program_start(WORDS(path, "--data", daemon->folder, "--exec", command), input,
                              output, daemon->log);

    free(path);
    return pid;
}

static int exit_code(struct daemon *daemon, pid_t pid)
{
    int status = program_wait(pid);
    struct bytes errors = daemon_log(daemon);

    program_check_end("turbod", status, errors);
    bytes_free(&errors);
    return WEXITSTATUS(status);
}

static void check_run(struct daemon *daemon, const char *command, const char *input, int code,
                      const char *pattern)
{
    guests_install(daemon, 0);

    struct outcome outcome = daemon_run(daemon, "turbod", WORDS("--exec", command), input);

    if (outcome.code != code || bytes_match(outcome.output, pattern) < 0)
        fail_because("%s gave %d and:\n%s%s", command, outcome.code, outcome.output.data,
                     outcome.errors.data);
    outcome_free(&outcome);
}

static void only_the_guest_writes_to_standard_output(void **state)
{
    struct daemon *daemon = *state;

    host_remove(daemon->drives, "A/31/USERID.SYS"); /* So there is a password to show. */
    check_run(daemon, "HIGH", NULL, 0, "^OK(\r\n)?$");
}

static void line_ends_in_the_input_become_returns(void **state)
{
    check_run(*state, "ECHO", "a\nb\r\nc.", 0, "^!a\rb\rc");
}

static void a_pipe_gets_codes_and_keys_untranslated(void **state)
{
    check_run(*state, "ECHO", "\x1a\x1b[A.", 0, "^!\x1a\x1b\\[A");
}

static void a_wait_after_the_end_of_input_fails(void **state)
{
    check_run(*state, "ECHO", "abc", 1, "^!abc");
}

static void a_missing_command_fails(void **state)
{
    check_run(*state, "NOSUCH", NULL, 1, "NOSUCH");
}

static void a_long_input_passes_whole(void **state)
{
    enum {
        SIZE = 200000
    };
    char *input = text_of("%0*d.", SIZE, 7);

    guests_install(*state, 0);

    struct outcome outcome = daemon_run(*state, "turbod", WORDS("--exec", "ECHO"), input);

    assert_int_equal(outcome.code, 0);
    assert_true(outcome.output.size > SIZE);
    assert_memory_equal(outcome.output.data + 1, input, SIZE);
    outcome_free(&outcome);
    free(input);
}

static void the_null_device_serves_both_ways(void **state)
{
    int null = open("/dev/null", O_RDWR | O_CLOEXEC);

    assert_int_equal(exit_code(*state, start(*state, "HIGH", null, null)), 0);
    assert_int_equal(exit_code(*state, start(*state, "ECHO", null, null)), 1);
    close(null);
}

/* Returns the pipe that the output comes through. */
static int start_flood(struct daemon *daemon, pid_t *pid)
{
    int input = scratch_file(), output[2];

    assert_int_equal(pipe2(output, O_CLOEXEC), 0);
    *pid = start(daemon, "FLOOD", input, output[1]);
    close(input);
    close(output[1]);
    plain_expect(output[0], "xxx");
    return output[0];
}

static void a_closed_pipe_ends_the_program(void **state)
{
    pid_t pid;

    close(start_flood(*state, &pid));
    assert_int_equal(exit_code(*state, pid), 1);
}

static void a_signal_ends_it_while_nobody_reads(void **state)
{
    pid_t pid;
    int output = start_flood(*state, &pid);

    kill(pid, SIGTERM);
    assert_int_equal(exit_code(*state, pid), 1);
    close(output);
}

static void a_terminal_is_raw_and_translated_and_then_restored(void **state)
{
    struct termios before, after;
    int person, terminal;

    assert_int_equal(openpty(&person, &terminal, NULL, NULL, NULL), 0);
    tcgetattr(terminal, &before);

    pid_t pid = start(*state, "ECHO", terminal, terminal);

    plain_expect(person, "!");
    assert_int_equal(write(person, "a\003b", 3), 3);
    plain_expect(person, "a\003b");
    assert_int_equal(write(person, "\x1a\x1b[A", 4), 4);
    plain_expect(person, "\x1b[2J\x05");
    assert_int_equal(write(person, ".", 1), 1);
    assert_int_equal(exit_code(*state, pid), 0);
    tcgetattr(terminal, &after);
    assert_int_equal(after.c_lflag, before.c_lflag);
    assert_int_equal(after.c_oflag, before.c_oflag);
    close(person);
    close(terminal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(only_the_guest_writes_to_standard_output),
        DAEMON_TEST(line_ends_in_the_input_become_returns),
        DAEMON_TEST(a_pipe_gets_codes_and_keys_untranslated),
        DAEMON_TEST(a_wait_after_the_end_of_input_fails),
        DAEMON_TEST(a_missing_command_fails),
        DAEMON_TEST(a_long_input_passes_whole),
        DAEMON_TEST(the_null_device_serves_both_ways),
        DAEMON_TEST(a_closed_pipe_ends_the_program),
        DAEMON_TEST(a_signal_ends_it_while_nobody_reads),
        DAEMON_TEST(a_terminal_is_raw_and_translated_and_then_restored),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

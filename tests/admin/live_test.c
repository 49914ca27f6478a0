/* The commands that go on for a while: watch, log --follow, run and shutdown. */
#include "admin/transcript.h"
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/sessions/guests.h"
#include "tests/sessions/plain.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <ctype.h>
#include <fcntl.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define NOBODY_RUNS "^SLAVE[^\n]*\n$"

static int setup(void **state)
{
    daemon_setup(state);
    daemon_configure(*state, "batch_slaves = 0");
    daemon_start(*state);
    return 0;
}

#define LIVE_TEST(test) cmocka_unit_test_setup_teardown(test, setup, daemon_teardown)

static void cursor_addressing_becomes_lines_and_spaces(void **state)
{
    static const char *const cases[][2] = {
        {"a\033=!#b\033=!&c", "a\r\n   b  c"},
        {"a\033[2;4Hb\033[2Cc\033[1;31md", "a\r\n   b  cd"},
        {"\033G4W\xef\x07rd\033", "Word"},
        {"\033[1;99999999999999999999H\r", NULL},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = transcript_of(&(struct transcript){0}, (const uint8_t *)cases[i][0],
                                   strlen(cases[i][0]));

        assert_in_range(strlen(text), 1, 140);
        if (cases[i][1])
            assert_string_equal(text, cases[i][1]);
        free(text);
    }
}

static void no_two_bytes_leave_a_control_code_in_a_transcript(void **state)
{
    struct transcript transcript = {0};

    (void)state;
    for (unsigned pair = 0; pair <= UINT16_MAX; pair++) {
        char *text = transcript_of(&transcript, (uint8_t[]){pair >> 8, (uint8_t)pair}, 2);

        for (const char *at = text; *at; at++)
            assert_true((isascii(*at) && isprint(*at)) || strchr("\r\n\t\b", *at));
        free(text);
    }
}

static void a_watch_shows_the_text_without_its_escapes_and_is_logged(void **state)
{
    static const char evil[] = "\x11\x08\x01\x0E\x09\xC3\x05\x00<\033[2J\033c>$";
    struct daemon *daemon = *state;
    struct client *alice = client_log_on(daemon, "ALICE");
    struct ctl watch = ctl_start(daemon, WORDS("watch", "1"));

    host_write(daemon->drives, "A/5/EVIL.COM", evil, sizeof evil);
    plain_expect(watch.output, "watching");
    assert_answers(daemon, WORDS("watch", "1"), NULL, 1, "watched already");
    client_run(alice, "EVIL");
    client_hang_up(alice);

    struct bytes seen = plain_read_to_end(watch.output);

    assert_true(bytes_match(seen, "EVIL\r\n<>.*has ended") >= 0);
    assert_null(strchr(seen.data, '\033'));
    assert_int_equal(ctl_finish(watch), 0);
    assert_answers(daemon, WORDS("log", "--account", "ALICE"), NULL, 0, "watch");
    bytes_free(&seen);
}

static void following_the_log_shows_each_new_match_once(void **state)
{
    struct client *alice = client_log_on(*state, "ALICE");
    struct ctl log = ctl_start(*state, WORDS("log", "--follow", "--event", "operator"));

    assert_answers(*state, WORDS("wall", "one"), NULL, 0, "Told");
    plain_expect(log.output, "wall one\n");
    client_hang_up(alice);
    assert_answers(*state, WORDS("wall", "two"), NULL, 0, "Told");

    char line[256];

    assert_true(deadline_wait_readable(deadline_start(), log.output));

    struct bytes next = {line, (size_t)read(log.output, line, sizeof line - 1)};

    line[next.size] = '\0';
    assert_true(bytes_match(next, "^[^\n]*wall two\n$") >= 0);
    ctl_interrupt(log);
}

static void run_shows_output_before_its_input_has_ended(void **state)
{
    static const char asks[] = "\x1E?\x0E\x02\xCD\x05\x00\x0E\x01\xC3\x05\x00";
    struct daemon *daemon = *state;

    host_write(daemon->drives, "A/0/ASK.COM", asks, sizeof asks);

    struct ctl run = ctl_start(daemon, WORDS("run", "ASK"));

    plain_expect(run.output, "?");
    assert_int_equal(write(run.input, "y", 1), 1);
    plain_expect(run.output, "y");
    assert_int_equal(ctl_finish(run), 0);
}

/* ECHO shows each key until a full stop. Returns turboctl's exit code after the last key. */
static int run_at_a_terminal(struct daemon *daemon, const char *last_key)
{
    struct termios mode;
    int keyboard, terminal;

    guests_install(daemon, 0);
    assert_int_equal(
        openpty(&keyboard, &terminal, NULL, NULL, &(struct winsize){.ws_row = 24, .ws_col = 'd'}),
        0);
    fcntl(keyboard, F_SETFD, FD_CLOEXEC);

    pid_t pid = ctl_start_on(daemon, WORDS("run", "SIZE\\ECHO", "--raw"), terminal, terminal);

    plain_expect(keyboard, "<d");
    plain_expect(keyboard, "!");
    assert_int_equal(write(keyboard, "a\003b", 3), 3);
    plain_expect(keyboard, "a\003b");
    assert_int_equal(write(keyboard, last_key, 1), 1);

    int status = program_wait(pid);

    assert_int_equal(tcgetattr(terminal, &mode), 0);
    assert_int_equal(mode.c_lflag & (ECHO | ICANON | ISIG), ECHO | ICANON | ISIG);
    close(keyboard);
    close(terminal);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void a_run_gets_a_terminals_width_and_every_key_and_puts_its_mode_back(void **state)
{
    assert_int_equal(run_at_a_terminal(*state, "."), 0);
}

static void the_hang_up_key_ends_a_run_and_its_slave(void **state)
{
    assert_int_equal(run_at_a_terminal(*state, "\035"), 1);
    ctl_await(*state, WORDS("who"), NOBODY_RUNS);
}

static void a_run_that_reads_nothing_ends_when_turboctl_does(void **state)
{
    struct daemon *daemon = *state;
    int endless = open("/dev/zero", O_RDONLY | O_CLOEXEC);

    host_write_text(daemon->drives, "A/0/SPIN.COM", "\x18\xFE");

    pid_t pid = ctl_start_on(daemon, WORDS("run", "SPIN"), endless, daemon->log);

    ctl_await(daemon, WORDS("who"), "SPIN");
    ctl_interrupt((struct ctl){pid, endless, -1});
    ctl_await(daemon, WORDS("who"), NOBODY_RUNS);
}

static void a_run_waits_for_its_reader_and_cannot_hold_up_a_stop(void **state)
{
    guests_install(*state, 0);

    struct ctl run = ctl_start(*state, WORDS("run", "FLOOD"));

    ctl_await(*state, WORDS("who"), "FLOOD[^\n]* output");
    daemon_stop(*state);
    ctl_interrupt(run);
}

static void shutdown_warns_and_returns_once_the_daemon_has_ended(void **state)
{
    struct client *alice = client_log_on(*state, "ALICE");

    assert_answers(*state, WORDS("shutdown", "--delay", "1", "Back soon."), NULL, 0, "has stopped");
    assert_answers(*state, WORDS("status"), NULL, 3, "no daemon");
    client_expect(alice, "shuts down in 1 second. Back soon.");
    client_expect(alice, "shuts down now.");
    client_expect_end(alice);
    client_hang_up(alice);
}

static void an_interrupted_shutdown_is_called_off(void **state)
{
    struct client *alice = client_log_on(*state, "ALICE");
    struct ctl shutdown = ctl_start(*state, WORDS("shutdown", "--delay", "600"));

    client_expect(alice, "shuts down in 10 minutes.");
    ctl_interrupt(shutdown);
    client_expect(alice, "called off");
    client_run(alice, "DIR");
    client_hang_up(alice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cursor_addressing_becomes_lines_and_spaces),
        cmocka_unit_test(no_two_bytes_leave_a_control_code_in_a_transcript),
        LIVE_TEST(a_watch_shows_the_text_without_its_escapes_and_is_logged),
        LIVE_TEST(following_the_log_shows_each_new_match_once),
        LIVE_TEST(run_shows_output_before_its_input_has_ended),
        LIVE_TEST(a_run_gets_a_terminals_width_and_every_key_and_puts_its_mode_back),
        LIVE_TEST(the_hang_up_key_ends_a_run_and_its_slave),
        LIVE_TEST(a_run_that_reads_nothing_ends_when_turboctl_does),
        LIVE_TEST(a_run_waits_for_its_reader_and_cannot_hold_up_a_stop),
        LIVE_TEST(shutdown_warns_and_returns_once_the_daemon_has_ended),
        LIVE_TEST(an_interrupted_shutdown_is_called_off),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

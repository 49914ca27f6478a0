/* turboctl console, on a pseudo-terminal whose screen libvterm keeps. */
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/sessions/display.h"
#include "tests/system/office.h"

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DOWN "\033OB"
#define END "\033OF"

struct display {
    struct daemon *daemon;
    VTerm *terminal;
    int keyboard;
    pid_t pid;
};

/* With line ends between the rows, which suit patterns better. */
static struct bytes screen_text(const struct display *display)
{
    struct bytes text = display_text(display->terminal);

    bytes_append(&text, "|", 1);
    for (char *bar = text.data; (bar = strchr(bar, '|'));)
        *bar = '\n';
    return text;
}

static void await_screen(const struct display *display, const char *pattern)
{
    struct deadline deadline = deadline_start();
    struct bytes text;

    while (text = screen_text(display), bytes_match(text, pattern) < 0) {
        char bytes[4096];
        ssize_t count = deadline_wait_readable(deadline, display->keyboard)
                            ? read(display->keyboard, bytes, sizeof bytes)
                            : 0;

        if (count <= 0 || deadline_left_ms(deadline) == 0)
            fail_because("the screen never matched %s:\n%s", pattern, text.data);
        vterm_input_write(display->terminal, bytes, (size_t)count);
        bytes_free(&text);
    }
    bytes_free(&text);
}

static void press(const struct display *display, const char *keys, const char *pattern)
{
    assert_int_equal(write(display->keyboard, keys, strlen(keys)), strlen(keys));
    await_screen(display, pattern);
}

static void resize(const struct display *display, int rows, int columns, const char *pattern)
{
    vterm_set_size(display->terminal, rows, columns);
    ioctl(display->keyboard, TIOCSWINSZ, &(struct winsize){.ws_row = rows, .ws_col = columns});
    kill(display->pid, SIGWINCH);
    await_screen(display, pattern);
}

static int setup(void **state)
{
    struct display *display = allocate(sizeof *display);
    int terminal;

    office_setup(state);
    display->daemon = *state;
    *state = display;
    daemon_configure(display->daemon, "batch_slaves = 0");
    daemon_start(display->daemon);
    display->terminal = display_new(24, 80);
    assert_int_equal(openpty(&display->keyboard, &terminal, NULL, NULL,
                             &(struct winsize){.ws_row = 24, .ws_col = 80}),
                     0);
    fcntl(display->keyboard, F_SETFD, FD_CLOEXEC);
    display->pid = ctl_start_on(display->daemon, WORDS("console"), terminal, terminal);
    close(terminal);
    await_screen(display, "No callers");
    return 0;
}

static int teardown(void **state)
{
    struct display *display = *state;
    ssize_t written = write(display->keyboard, "q", 1);
    int status = program_wait(display->pid);

    close(display->keyboard);
    vterm_free(display->terminal);
    daemon_free(display->daemon);
    free(display);
    return written != 1 || status != 0;
}

#define CONSOLE_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

static void callers_come_and_go_with_their_programs_and_shares(void **state)
{
    const struct display *display = *state;
    struct client *bob = client_log_on(display->daemon, "BOB");
    struct client *alice = office_get_stuck(display->daemon, "COMPUTE", 3);

    await_screen(display,
                 "\n +2 ALICE +5 127.0.0.1 +STUCK[^ ]* +[1-9][0-9]*\\.[0-9] [^\n]*running");
    await_screen(display, "Callers +2 on.*Latest.*logon +ALICE.*k Kick[^\n]*q Quit *\n$");
    press(display, "ss", "STATE *\n +2 ALICE[^\n]*\n +1 BOB");
    press(display, "/bo\r", "1 of 1 +/bo.*STATE *\n +1 BOB");
    press(display, "4", "5A:LEDGER.DAT +2 ALICE +shared +no +holds 3");
    client_hang_up(alice);
    await_screen(display, "No file is open");
    press(display, "5", "DETAIL *\n [0-9:]+ dropped +ALICE");
    client_hang_up(bob);
}

static void a_kick_needs_a_yes(void **state)
{
    const struct display *display = *state;
    struct client *alice = client_log_on(display->daemon, "ALICE");
    struct client *bob = client_log_on(display->daemon, "BOB");

    await_screen(display, "1 of 2");
    press(display, "k", "Hang up on slave 1 \\(ALICE\\)\\? \\(y/n\\)");
    press(display, "n" DOWN "k", "Hang up on slave 2 \\(BOB\\)");
    press(display, "y", "1 of 1.*Hung up on slave 2");
    client_expect_end(bob);
    client_run(alice, "DIR");
    client_hang_up(alice);
    client_hang_up(bob);
}

static void a_caller_can_be_told_and_watched(void **state)
{
    const struct display *display = *state;
    struct client *alice = client_log_on(display->daemon, "ALICE");

    await_screen(display, "1 of 1");
    press(display, "mhellp\177o\r", "Told 1 caller");
    client_expect(alice, "operator: hello");
    press(display, "w", "Watching slave 1 \\(ALICE\\)");
    ctl_await(display->daemon, WORDS("log"), "watch");
    client_run(alice, "DIR");
    await_screen(display, "\nDIR *\n.*TELLER.*\n5A}");
    press(display, "q", "SLAVE ACCOUNT");
    client_hang_up(alice);
}

static void single_keys_work_the_queues_and_printers(void **state)
{
    const struct display *display = *state;

    press(display, "3", "\n A +A +idle");
    press(display, "s", "Printers A stopped.*\n A +A +stopped");
    assert_answers(display->daemon, WORDS("run", "QUEUE 5:LEDGER.DAT"), NULL, 0, "");
    press(display, "2", "1 queued.*\n +1 A +queued");
    press(display, "r", "Job 1 is queued; only");
    press(display, "h", "1 held.*\n +1 A +held");
    press(display, "mb\r", "\n +1 B +held");
    press(display, "cy", "\n +1 B +cancelled");
    press(display, "py", "\n +1 B +queued");
    press(display, "\t", "\n A +A +stopped");
    press(display, "ab\r", "\n A +B +stopped");
    press(display, "g2", "\n +1 B +done");
    press(display, "?", "Keys.*h Hold +Keep a job from printing");
    press(display, " ", "JOB QUEUE");
}

static void a_long_list_scrolls_and_follows_the_windows_size(void **state)
{
    const struct display *display = *state;
    struct client *callers[30];

    for (size_t i = 0; i < COUNT_OF(callers); i++)
        callers[i] = client_connect(display->daemon);
    await_screen(display, "1 of 30");
    press(display, END, "30 of 30.*STATE *\n +19 .*\n +30 ");
    resize(display, 50, 132, "STATE *\n +1 .*\n +30 .*q Quit *\n$");
    resize(display, 5, 30, "too small");
    resize(display, 12, 60, "\n +27 .*\n +30 .*k Kick[^\n]*\n$");
    for (size_t i = 0; i < COUNT_OF(callers); i++)
        client_hang_up(callers[i]);
}

static void it_comes_back_after_a_restart(void **state)
{
    const struct display *display = *state;

    daemon_kill(display->daemon);
    await_screen(display, "The daemon is not running");

    struct client *carol = client_log_on(display->daemon, "CAROL");

    await_screen(display, "^ turbod [^\n]* up .*\n +1 CAROL");
    assert_answers(display->daemon, WORDS("console", "--json"), NULL, 0, "\"logged_on\": 1");
    client_hang_up(carol);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONSOLE_TEST(callers_come_and_go_with_their_programs_and_shares),
        CONSOLE_TEST(a_kick_needs_a_yes),
        CONSOLE_TEST(a_caller_can_be_told_and_watched),
        CONSOLE_TEST(single_keys_work_the_queues_and_printers),
        CONSOLE_TEST(a_long_list_scrolls_and_follows_the_windows_size),
        CONSOLE_TEST(it_comes_back_after_a_restart),
    };

    setenv("TERM", "xterm", 1);
    unsetenv("LINES");
    unsetenv("COLUMNS");
    return cmocka_run_group_tests(tests, NULL, NULL);
}

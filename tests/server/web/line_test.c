/* A caller's line over a WebSocket. */
#include "storage/base/alloc.h"
#include "tests/server/web/frames.h"
#include "tests/server/web/secure.h"

#include <glob.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define AS_ALICE "account = ALICE\n"

enum {
    WINDOW = 16 * 1024,
    QUIET_MS = 300,
};

static int call(struct daemon *daemon, const char *awaited)
{
    int line = frames_open(plain_call(daemon));

    frames_expect(line, awaited);
    return line;
}

static void type(int line, const char *keys, const char *awaited)
{
    frame_send(line, FRAME_BINARY, keys);
    frames_expect(line, awaited);
}

static void a_caller_logs_on_runs_dir_and_is_listed(void **state)
{
    struct daemon *daemon = configure_web(state, "banner = Welcome");
    int line = frames_open(call_from(daemon, "127.0.0.7"));

    frames_expect(line, "Welcome");
    frames_expect(line, LOGON_PROMPT);
    type(line, "ALICE\r", "Password");
    type(line, TEST_PASSWORD "\r", "5A}");
    type(line, "DIR\r", "FLOOD");
    await_report(daemon, "who", "127.0.0.7", true);
    type(line, "TERM\r", "utf8");
    frame_send(line, FRAME_CLOSE, "");
    frames_expect_close(line);
    await_report(daemon, "who", "ALICE", false);
}

static void the_size_break_and_pings_get_through(void **state)
{
    int line = call(configure_web(state, AS_ALICE), "5A}");
    struct bytes pong = {0};

    frame_send(line, FRAME_PING, "there?");
    assert_int_equal(frame_receive(line, &pong), FRAME_PONG);
    expect_within(pong, "there?");
    frame_send(line, FRAME_TEXT_BEGINS, "size 9");
    frame_send(line, FRAME_ENDS, "0 65");
    type(line, "SIZE\r", "<ZA");
    type(line, "SPIN\r", "!");
    frame_send(line, FRAME_TEXT, "break");
    type(line, "\3", "5A}");
    frame_send(line, FRAME_BINARY, "LOGOFF\r");
    frames_expect_close(line);
}

static void a_long_paste_comes_back_whole(void **state)
{
    int line = call(configure_web(state, AS_ALICE), "5A}");
    char *paste = text_of("<%0*d>", 3 * WINDOW, 0);

    type(line, "ECHO\r", "!");
    type(line, paste, paste);
    free(paste);
    close(line);
}

static size_t receive_until_quiet(int line)
{
    struct bytes shown = {0};

    while (shown.size < WINDOW || poll(&(struct pollfd){line, POLLIN, 0}, 1, QUIET_MS) > 0) {
        frame_receive(line, &shown);
        assert_in_range(shown.size, 0, 2 * WINDOW);
    }

    size_t size = shown.size;

    bytes_free(&shown);
    return size;
}

static void a_program_waits_for_the_page_to_show_its_output(void **state)
{
    int line = call(configure_web(state, AS_ALICE), "5A}");

    frame_send(line, FRAME_TEXT, "shown 1000000");
    frame_send(line, FRAME_BINARY, "FLOOD\r");

    char *shown = text_of("shown %zu", receive_until_quiet(line));

    frame_send(line, FRAME_TEXT, shown);
    receive_until_quiet(line);
    free(shown);
    close(line);
}

static void a_caller_who_only_sends_is_no_longer_read(void **state)
{
    int line = call(configure_web(state, AS_ALICE), "5A}");

    type(line, "SPIN\r", "!");
    assert_true(plain_fill(line, "\x82\x84    AAAA") > WINDOW);
    close(line);
}

static void a_slow_line_shows_a_character_at_a_time(void **state)
{
    int line = frames_open(plain_call(configure_web(state, "baud = 9600\nbanner = Welcome")));

    assert_int_equal(frames_expect(line, "Welcome"), strlen("Welcome"));
    close(line);
}

static void a_full_listener_says_so_on_the_screen(void **state)
{
    struct daemon *daemon = configure_web(state, AS_ALICE "max_callers = 1");
    int line = call(daemon, "5A}");

    frames_expect_close(call(daemon, "All lines are busy"));
    close(line);
}

static size_t descriptors_of(const struct daemon *daemon)
{
    char *pattern = text_of("/proc/%d/fd/*", daemon->pid);
    glob_t found = {0};

    glob(pattern, GLOB_NOSORT, NULL, &found);

    size_t count = found.gl_pathc;

    globfree(&found);
    free(pattern);
    return count;
}

static void bad_messages_drop_the_line_and_leave_nothing_open(void **state)
{
    static const struct {
        uint8_t kind;
        const char *text;
    } bad[] = {
        {FRAME_TEXT, ""},          {FRAME_TEXT, "dance"},
        {FRAME_TEXT, "size 80"},   {FRAME_TEXT, "size 1 2 3"},
        {FRAME_TEXT, "shown -1"},  {FRAME_TEXT, "shown 000000000000000000000000000000000"},
        {FRAME_BINARY + 1, "odd"}, {FRAME_ENDS, "of nothing"},
    };
    struct daemon *daemon = configure_web(state, "");
    int first = call(daemon, LOGON_PROMPT);
    size_t before = descriptors_of(daemon);
    struct deadline deadline = deadline_start();

    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        int line = call(daemon, LOGON_PROMPT);

        frame_send(line, bad[i].kind, bad[i].text);
        expect_turned_away(line, "");
    }
    while (descriptors_of(daemon) > before)
        assert_true(deadline_pause(deadline));
    daemon_stop(daemon);
    frames_expect_close(first);
}

static void the_page_and_the_line_work_under_tls(void **state)
{
#ifdef HAVE_TLS
    struct daemon *daemon = configure_web(state, AS_ALICE WITH_TLS);

    certify(daemon);

    int page = secure(daemon, plain_call(daemon)), line = secure(daemon, plain_call(daemon));

    plain_send_text(page, "GET / HTTP/1.1\r\nHost: bbs.example\r\n\r\n");
    expect_within(plain_read_to_end(page), "</html>\n" SECURE_END);
    plain_send_text(line, UPGRADE("/", "bbs.example", "Origin: https://bbs.example\r\n"));
    plain_expect(line, "\r\n\r\n");
    frames_expect(line, "5A}");
    type(line, "DIR\r", "FLOOD");
    close(page);
    close(line);
#else
    (void)state;
    skip_because("built without TLS");
#endif
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(a_caller_logs_on_runs_dir_and_is_listed),
        DAEMON_TEST(the_size_break_and_pings_get_through),
        DAEMON_TEST(a_long_paste_comes_back_whole),
        DAEMON_TEST(a_program_waits_for_the_page_to_show_its_output),
        DAEMON_TEST(a_caller_who_only_sends_is_no_longer_read),
        DAEMON_TEST(a_slow_line_shows_a_character_at_a_time),
        DAEMON_TEST(a_full_listener_says_so_on_the_screen),
        DAEMON_TEST(bad_messages_drop_the_line_and_leave_nothing_open),
        DAEMON_TEST(the_page_and_the_line_work_under_tls),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

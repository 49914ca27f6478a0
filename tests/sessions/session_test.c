/* Callers of a real daemon, above all those who send too much or read too little. */
#include "tests/sessions/guests.h"
#include "tests/sessions/plain.h"
#include "tests/support/client.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define BREAK "\xff\xf3"
#define ABORT "\x03"

enum {
    ALICE = 5
};

static int run_as_alice(struct daemon *daemon, const char *command, const char *first_output)
{
    guests_install(daemon, ALICE);

    int socket = plain_log_on(daemon, "ALICE");

    plain_send_text(socket, command);
    plain_expect(socket, first_output);
    return socket;
}

static void await_control(struct daemon *daemon, const char *command, const char *pattern)
{
    struct deadline deadline = deadline_start();

    for (;;) {
        struct outcome answer = daemon_run(daemon, "turboctl", WORDS(command), NULL);
        bool found = bytes_match(answer.output, pattern) >= 0;

        if (!found && !deadline_pause(deadline))
            fail_because("no \"%s\" in:\n%s", pattern, answer.output.data);
        outcome_free(&answer);
        if (found)
            return;
    }
}

static void the_window_size_reaches_programs(void **state)
{
    static const char window[] = "\xff\xfa\x1f\0d\0"
                                 "2\xff\xf0SIZE\r";
    int socket = run_as_alice(*state, "SIZE\r", "<P\x1b[K"); /* 24 is CTRL-X. */

    plain_send(socket, window, sizeof window - 1);
    plain_expect(socket, "<d2");
    close(socket);
}

static void output_loses_bit_7(void **state)
{
    close(run_as_alice(*state, "HIGH\r", "OK"));
}

static void a_lone_escape_arrives_and_an_arrow_is_no_attention(void **state)
{
    int socket = plain_log_on(*state, "ALICE");

    plain_send_text(socket, "X\x1b[DY\x1b");
    plain_expect(socket, "XY^[");
    close(socket);
}

static void a_transparent_line_passes_every_byte_and_returns_to_text(void **state)
{
    guests_install(*state, ALICE);

    struct client *alice = client_log_on(*state, "ALICE");
    uint8_t bytes[UINT8_MAX + 1];

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = i == '.' ? '\r' : (uint8_t)i;
    client_send(alice, "\r\nCLEAR\r", strlen("\r\nCLEAR\r"));
    client_expect(alice, "!");
    client_send(alice, "\n", 1);
    client_send(alice, bytes, sizeof bytes);
    assert_int_equal(client_expect_bytes(alice, bytes, sizeof bytes).size, sizeof bytes);
    client_send(alice, ".", 1);
    client_expect_prompt(alice);
    client_type(alice, "HIGH");
    client_expect(alice, "OK");
    client_hang_up(alice);
}

static void break_stops_a_runaway(void **state)
{
    int socket = run_as_alice(*state, "SPIN\r", "!");

    plain_send_text(socket, BREAK ABORT);
    plain_expect(socket, "5A}");
    close(socket);
}

static void break_is_seen_behind_a_full_console(void **state)
{
    int socket = run_as_alice(*state, "SPIN\r", "!");
    char mashed[8000];

    memset(mashed, 'k', sizeof mashed);
    plain_send(socket, mashed, sizeof mashed);
    plain_send_text(socket, BREAK ABORT);
    plain_expect(socket, "5A}");
    close(socket);
}

static void nothing_is_lost_when_both_ways_back_up(void **state)
{
    static const char pattern[] = "0123456789ABCDEFG";
    int socket = run_as_alice(*state, "ECHO\r", "!");
    size_t sent = plain_fill(socket, pattern);
    char block[4096];

    for (size_t checked = 0; checked < sent;) {
        assert_true(deadline_wait_readable(deadline_start(), socket));

        ssize_t size = read(socket, block, sizeof block);

        assert_true(size > 0);
        for (ssize_t i = 0; i < size; i++)
            assert_int_equal(block[i], pattern[checked++ % (sizeof pattern - 1)]);
    }
    close(socket);
}

static void a_flood_of_negotiation_stalls_only_its_sender(void **state)
{
    int socket = plain_call(*state);

    plain_fill(socket, "\xff\xfd\x63"); /* Each DO earns a WONT, which is never read. */
    client_hang_up(client_log_on(*state, "BOB"));
    close(socket);
}

static void a_reset_is_noticed_while_reading_is_paused(void **state)
{
    int socket = run_as_alice(*state, "SPIN\r", "!");
    struct linger at_once = {.l_onoff = 1};

    plain_fill(socket, "k");
    setsockopt(socket, SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
    close(socket);
    await_control(*state, "log", "dropped +ALICE");
}

static void a_close_is_noticed_while_reading_is_paused(void **state)
{
    int socket = run_as_alice(*state, "SPIN\r", "!");
    char unread[32 * 1024];

    memset(unread, 'k', sizeof unread);
    plain_send(socket, unread, sizeof unread);
    close(socket);
    await_control(*state, "log", "dropped +ALICE");
}

static void the_last_output_arrives_despite_unread_input(void **state)
{
    int socket = run_as_alice(*state, "HIGH\\BYE\r", "H");
    char unread[32 * 1024];

    memset(unread, 'k', sizeof unread);
    plain_send(socket, unread, sizeof unread);

    struct bytes rest = plain_read_to_end(socket);

    assert_true(bytes_match(rest, "OK") >= 0);
    bytes_free(&rest);
    close(socket);
}

static void a_caller_who_never_reads_cannot_hold_up_a_stop(void **state)
{
    int socket = run_as_alice(*state, "FLOOD\r", "xxx");

    await_control(*state, "who", "FLOOD[^\n]*output");
    daemon_stop(*state);
    close(socket);
}

static void a_telnet_fault_drops_the_line_and_is_logged(void **state)
{
    int socket = plain_log_on(*state, "ALICE");

    plain_send_text(socket, "\xff\xfa\x56\xff\xf0");

    struct bytes rest = plain_read_to_end(socket);

    await_control(*state, "log", "dropped +ALICE[^\n]*compression");
    bytes_free(&rest);
    close(socket);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(the_window_size_reaches_programs),
        DAEMON_TEST(output_loses_bit_7),
        DAEMON_TEST(a_lone_escape_arrives_and_an_arrow_is_no_attention),
        DAEMON_TEST(a_transparent_line_passes_every_byte_and_returns_to_text),
        DAEMON_TEST(break_stops_a_runaway),
        DAEMON_TEST(break_is_seen_behind_a_full_console),
        DAEMON_TEST(nothing_is_lost_when_both_ways_back_up),
        DAEMON_TEST(a_flood_of_negotiation_stalls_only_its_sender),
        DAEMON_TEST(a_reset_is_noticed_while_reading_is_paused),
        DAEMON_TEST(a_close_is_noticed_while_reading_is_paused),
        DAEMON_TEST(the_last_output_arrives_despite_unread_input),
        DAEMON_TEST(a_caller_who_never_reads_cannot_hold_up_a_stop),
        DAEMON_TEST(a_telnet_fault_drops_the_line_and_is_logged),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What a listener can ask of a session, on a raw line in this process. */
#include "kernel/timer.h"
#include "sessions/session.h"
#include "tests/kernel/guest_files.h"
#include "tests/kernel/rig.h"

#include <event2/event.h>
#include <sys/socket.h>
#include <unistd.h>

#define BANNER "Welcome\nto all\r\n"

enum {
    BLOCK_SIZE = 4096,
    BAUD = 2400,
    CHARACTERS_A_SECOND = BAUD / 10,
};

/* Makes the line transparent, and sends x for ever. */
static const char sender[] = "\x11\x01\x00\x21\x0aT\x0e\x29\xcd\x50\x00"
                             "\x1ex\x0e\x04\xcd\x05\x00\x18\xf7";

struct call {
    struct rig *rig;
    struct event_base *base;
    struct sessions *sessions;
    struct session *session;
    int socket;
    struct bytes received, events; /* An event is a letter: oN, oFf, Refused, Ended. */
};

static void note(void *argument, enum session_event event)
{
    bytes_append(&((struct call *)argument)->events, &"NFRE"[event], 1);
}

static struct call *dial(struct rig *rig, struct session_options options)
{
    struct call *call = allocate(sizeof *call);
    int ends[2];

    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends), 0);
    *call = (struct call){.rig = rig, .base = event_base_new(), .socket = ends[0]};
    call->sessions = sessions_new(rig->kernel);
    options.protocol = &protocol_raw;
    options.notify = note;
    options.argument = call;
    call->session =
        session_start(call->sessions,
                      bufferevent_socket_new(call->base, ends[1], BEV_OPT_CLOSE_ON_FREE), &options);
    return call;
}

static void turn(struct call *call, struct wait *wait)
{
    char block[BLOCK_SIZE];

    if (deadline_left_ms(wait->deadline) <= 0) {
        bytes_show("received", call->received);
        fail_because("nothing more came");
    }
    event_base_loop(call->base, EVLOOP_NONBLOCK);
    rig_turn(call->rig, wait);

    ssize_t size = read(call->socket, block, sizeof block);

    bytes_append(&call->received, block, size > 0 ? (size_t)size : 0);
    if (size == 0)
        shutdown(call->socket, SHUT_WR);
}

static void converse(struct call *call, const char *keys, const char *pattern)
{
    struct wait wait = {.deadline = deadline_start()};

    assert_int_equal(write(call->socket, keys, strlen(keys)), strlen(keys));
    do
        turn(call, &wait);
    while (bytes_match(call->received, pattern) < 0);
}

static void finish(struct call *call, const char *pattern, const char *events)
{
    struct wait wait = {.deadline = deadline_start()};

    while (sessions_count(call->sessions) > 0)
        turn(call, &wait);
    assert_true(bytes_match(call->received, pattern) >= 0);
    assert_string_equal(call->events.data, events);
    sessions_free(call->sessions);
    event_base_free(call->base);
    close(call->socket);
    bytes_free(&call->received);
    bytes_free(&call->events);
    free(call);
}

static void the_banner_comes_first_and_stays(void **state)
{
    struct call *call = dial(*state, (struct session_options){.banner = BANNER});

    converse(call, "", "^Welcome\r\nto all\r\n[\r\n]*Enter User-ID: ");
    session_hang_up(call->session, "Enough", "test");
    session_hang_up(call->session, "Twice", "test");
    finish(call, "ID: \r\nEnough\r\n$", "E");
}

static void the_owner_hears_of_each_log_on_and_log_off(void **state)
{
    struct call *call = dial(*state, (struct session_options){0});

    converse(call, ALICE "\rWRONG\r", "Password.*User-ID");
    converse(call, ALICE "\r" PASSWORD "\r", "5B}");
    session_dismiss(call->session, "Banned", "test");
    session_dismiss(call->session, "Twice", "test");
    finish(call, "}\r\nBanned\r\n$", "RNFE");
}

static void a_slow_line_is_never_early_and_loses_nothing_at_the_end(void **state)
{
    char banner[CHARACTERS_A_SECOND / 2] = {0};
    int64_t start = time_now();

    memset(banner, 'b', sizeof banner - 1);

    struct call *call = dial(*state, (struct session_options){.banner = banner, .baud = BAUD});

    session_hang_up(call->session, "Bye", "test");
    finish(call, "^b{119}\r\n\r\nBye\r\n$", "E");
    assert_true(time_now() - start >= SECOND / 2);
}

static void a_key_answers_the_idle_warning_and_silence_drops_the_line(void **state)
{
    struct call *call = dial(*state, (struct session_options){.idle_seconds = 2});

    converse(call, "", "Are you there\\? Press a key within 1 second to");
    converse(call, "K", "Are you there.*K.*Are you there");
    finish(call, "idle for too long", "E");
}

static void a_download_is_not_idleness(void **state)
{
    struct session_options options = {
        .slave = {.as_operator = true, .command = "SENDER"}, .baud = BAUD, .idle_seconds = 1};

    put_bytes(*state, "0A:SENDER.COM", sender, sizeof sender, 0);

    struct call *call = dial(*state, options);

    converse(call, "", "x{200}x{200}");
    assert_int_equal(times_logged(*state, "dropped", NULL), 0);
    session_dismiss(call->session, "Not data", "test");
    finish(call, "x$", "FE");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_banner_comes_first_and_stays),
        RIG_TEST(the_owner_hears_of_each_log_on_and_log_off),
        RIG_TEST(a_slow_line_is_never_early_and_loses_nothing_at_the_end),
        RIG_TEST(a_key_answers_the_idle_warning_and_silence_drops_the_line),
        RIG_TEST(a_download_is_not_idleness),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

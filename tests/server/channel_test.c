/* Comm channels, between a Z80 program and a socket or a pseudo-terminal of the test's. */
#include "kernel/comm_device.h"
#include "tests/server/calls.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>

/* Z80 code. Each T-function is called for channel 2. */
#define T_CALL(function) 0x0e, function, 0x16, 2, 0xcd, 0x50, 0
#define WITH(byte) 0x1e, byte
#define WITH_RESULT 0x5f
#define RECEIVE T_CALL(35)
#define SEND T_CALL(36)
#define SET_BAUD T_CALL(37)
#define SET_CONTROLS T_CALL(39)
#define GET_STATUS T_CALL(40)
#define AWAIT_CARRIER GET_STATUS, 0xe6, MODEM_DCD, 0x28, (uint8_t)-11
#define AWAIT_NO_CARRIER GET_STATUS, 0xe6, MODEM_DCD, 0x20, (uint8_t)-11
#define ECHO_FOR_EVER RECEIVE, WITH_RESULT, SEND, 0x18, (uint8_t)-17
#define EXIT 0xc9

enum {
    BAUD_1200 = 7,
    BYTE_VALUES = 256,
};

static const uint8_t echo[] = {AWAIT_CARRIER, ECHO_FOR_EVER};

struct far_end {
    int descriptor;
    char *name;
};

static struct far_end tcp_end(void)
{
    unsigned port;
    int socket = listen_anywhere(&port);

    return (struct far_end){socket, text_of("127.0.0.1:%u", port)};
}

static struct far_end serial_end(void)
{
    int master = open("/dev/ptmx", O_RDWR | O_NOCTTY | O_CLOEXEC);

    assert_int_equal(unlockpt(master), 0);
    return (struct far_end){master, text_of("%s", ptsname(master))};
}

/* Frees the name. */
static void map_channel(struct daemon *daemon, struct far_end end)
{
    char *section = text_of("[channel 2]\neverybody = yes\nconnect = %s", end.name);

    daemon_configure(daemon, section);
    free(section);
    free(end.name);
}

static struct client *run(struct daemon *daemon, const uint8_t *code, size_t size)
{
    host_write(daemon->drives, "A/5/LINK.COM", code, size);

    struct client *alice = client_log_on(daemon, "ALICE");

    client_type(alice, "LINK");
    return alice;
}

static void expect_program_end(struct client *client)
{
    client_expect_prompt(client);
    client_hang_up(client);
}

static int answer(struct far_end end)
{
    assert_true(deadline_wait_readable(deadline_start(), end.descriptor));
    return accept4(end.descriptor, NULL, NULL, SOCK_CLOEXEC);
}

static void expect_echo_of_every_byte(int descriptor)
{
    for (int value = 0; value < BYTE_VALUES; value++) {
        uint8_t byte = (uint8_t)value;

        assert_int_equal(write(descriptor, &byte, 1), 1);
        assert_true(deadline_wait_readable(deadline_start(), descriptor));
        assert_int_equal(read(descriptor, &byte, 1), 1);
        assert_int_equal(byte, value);
    }
}

static void a_reload_maps_a_channel_that_carries_every_byte(void **state)
{
    struct daemon *daemon = *state;
    struct far_end end = tcp_end();
    struct client *alice = run(daemon, echo, sizeof echo);

    map_channel(daemon, end);
    kill(daemon->pid, SIGHUP);

    int link = answer(end);

    expect_echo_of_every_byte(link);
    client_hang_up(alice);
    expect_turned_away(link, "");
    close(end.descriptor);
}

static void dtr_dials_and_the_carrier_follows(void **state)
{
    static const uint8_t code[] = {
        WITH('1'),     SEND,      WITH(0), SET_CONTROLS,     WITH(MODEM_DTR), SET_CONTROLS,
        AWAIT_CARRIER, WITH('2'), SEND,    AWAIT_NO_CARRIER, RECEIVE,         EXIT};
    struct far_end end = tcp_end();

    map_channel(*state, end);

    struct client *alice = run(*state, code, sizeof code);

    expect_turned_away(answer(end), "1");

    int second = answer(end);

    plain_expect(second, "2");
    plain_send_text(second, "last words");
    close(second);
    expect_program_end(alice);
    close(end.descriptor);
}

static void a_flood_is_held_back_and_nothing_is_lost(void **state)
{
    struct far_end end = tcp_end();

    map_channel(*state, end);

    struct client *alice = run(*state, echo, sizeof echo);
    int link = answer(end);

    setsockopt(link, SOL_SOCKET, SO_SNDBUF, &(int){BYTE_VALUES}, sizeof(int));

    size_t sent = plain_fill(link, "flood");

    client_hang_up(client_log_on(*state, "BOB"));
    for (size_t count = 0; count < sent;) {
        char block[BYTE_VALUES];

        assert_true(deadline_wait_readable(deadline_start(), link));

        ssize_t size = read(link, block, sizeof block);

        assert_true(size > 0);
        for (ssize_t i = 0; i < size; i++)
            assert_int_equal(block[i], "flood"[count++ % strlen("flood")]);
    }
    client_hang_up(alice);
    close(link);
    close(end.descriptor);
}

static void a_serial_port_gets_the_rate_and_every_byte(void **state)
{
    static const uint8_t code[] = {WITH(BAUD_1200), SET_BAUD, WITH('>'), SEND, ECHO_FOR_EVER};
    struct far_end end = serial_end();
    struct termios mode;

    map_channel(*state, end);

    struct client *alice = run(*state, code, sizeof code);

    plain_expect(end.descriptor, ">");
    assert_int_equal(tcgetattr(end.descriptor, &mode), 0);
    assert_int_equal(cfgetospeed(&mode), B1200);
    expect_echo_of_every_byte(end.descriptor);
    client_hang_up(alice);
    close(end.descriptor);
}

static void a_serial_port_that_vanishes_drops_the_carrier(void **state)
{
    static const uint8_t code[] = {AWAIT_CARRIER, WITH('>'), SEND, AWAIT_NO_CARRIER, EXIT};
    struct far_end end = serial_end();

    map_channel(*state, end);

    struct client *alice = run(*state, code, sizeof code);

    plain_expect(end.descriptor, ">");
    close(end.descriptor);
    expect_program_end(alice);
}

static void a_far_end_that_is_not_there_is_logged(void **state)
{
    unsigned port;
    int deaf = reserve_port(&port);
    struct far_end end = {deaf, text_of("127.0.0.1:%u", port)};

    map_channel(*state, end);

    struct client *alice = run(*state, echo, sizeof echo);

    expect_logged(*state, "\\[channel 2\\] 127.0.0.1:[0-9]+: Connection refused");
    client_hang_up(alice);
    close(end.descriptor);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(a_reload_maps_a_channel_that_carries_every_byte),
        DAEMON_TEST(dtr_dials_and_the_carrier_follows),
        DAEMON_TEST(a_flood_is_held_back_and_nothing_is_lost),
        DAEMON_TEST(a_serial_port_gets_the_rate_and_every_byte),
        DAEMON_TEST(a_serial_port_that_vanishes_drops_the_carrier),
        DAEMON_TEST(a_far_end_that_is_not_there_is_logged),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

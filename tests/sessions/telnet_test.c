/* The telnet protocol and the line ends, by themselves. */
#include "sessions/protocol.h"
#include "sessions/terminal.h"
#include "storage/base/alloc.h"
#include "tests/support/bytes.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define RECEIVE(peer, text) receive(peer, text, sizeof(text) - 1)
#define ASSERT_BYTES(bytes, text)                                                                  \
    (assert_int_equal((bytes).size, sizeof(text) - 1),                                             \
     assert_memory_equal((bytes).data, text, sizeof(text) - 1))

struct peer {
    void *telnet;
    struct bytes transmitted, typed;
    unsigned interruptions, columns, rows;
};

static void transmit(void *user, const void *bytes, size_t count)
{
    bytes_append(&((struct peer *)user)->transmitted, bytes, count);
}

static void typed(void *user, const uint8_t *bytes, size_t count)
{
    bytes_append(&((struct peer *)user)->typed, bytes, count);
}

static void interrupted(void *user)
{
    ((struct peer *)user)->interruptions++;
}

static void resized(void *user, uint16_t columns, uint16_t rows)
{
    ((struct peer *)user)->columns = columns;
    ((struct peer *)user)->rows = rows;
}

static int open_peer(void **state)
{
    static const struct protocol_user calls = {transmit, typed, interrupted, resized};
    struct peer *peer = allocate(sizeof *peer);

    peer->telnet = protocol_telnet.open(&calls, peer);
    *state = peer;
    return 0;
}

static int close_peer(void **state)
{
    struct peer *peer = *state;

    protocol_telnet.close(peer->telnet);
    bytes_free(&peer->transmitted);
    bytes_free(&peer->typed);
    free(peer);
    return 0;
}

static const char *receive(struct peer *peer, const void *bytes, size_t count)
{
    return protocol_telnet.receive(peer->telnet, bytes, count);
}

static void the_server_opens_with_echo_sga_and_naws(void **state)
{
    struct peer *peer = *state;

    ASSERT_BYTES(peer->transmitted, "\xff\xfb\x01\xff\xfb\x03\xff\xfd\x1f");
}

static void iac_is_doubled_both_ways(void **state)
{
    struct peer *peer = *state;

    bytes_free(&peer->transmitted);
    protocol_telnet.send(peer->telnet, (const uint8_t *)"x\xffy", 3);
    ASSERT_BYTES(peer->transmitted, "x\xff\xffy");
    assert_null(RECEIVE(peer, "x\xff"));
    assert_null(RECEIVE(peer, "\xffy"));
    ASSERT_BYTES(peer->typed, "x\xffy");
}

static void break_and_ip_interrupt(void **state)
{
    struct peer *peer = *state;

    assert_null(RECEIVE(peer, "\xff\xf3\xff\xf1\xff\xf4"));
    assert_int_equal(peer->interruptions, 2);
    assert_int_equal(peer->typed.size, 0);
}

static void only_a_whole_window_size_counts(void **state)
{
    struct peer *peer = *state;

    assert_null(RECEIVE(peer, "\xff\xfa\x1f\x01\xff\xff\x00\x32\xff\xf0"));
    assert_null(RECEIVE(peer, "\xff\xfa\x1f\x00\x10\xff\xf0"));
    assert_int_equal(peer->columns, 511);
    assert_int_equal(peer->rows, 50);
}

static void compression_drops_the_line_before_anything_is_inflated(void **state)
{
    struct peer *peer = *state;

    /* After the subnegotiation comes "x" as zlib stores it. */
    assert_non_null(RECEIVE(peer, "\xff\xfa\x56\xff\xf0\x78\x01\x01\x01\x00\xfe\xffx"));
    assert_non_null(RECEIVE(peer, "more"));
    assert_int_equal(peer->typed.size, 0);
}

static void a_run_of_environ_frames_takes_no_stack(void **state)
{
    static const char frame[] = "\xff\xfa\x27\x00\x00X\xff\xf0";
    struct peer *peer = *state;
    size_t size = 100000 * (sizeof frame - 1);
    char *frames = allocate(size + 1);

    for (size_t at = 0; at < size; at += sizeof frame - 1)
        memcpy(frames + at, frame, sizeof frame - 1);
    frames[size] = 'k';
    assert_null(receive(peer, frames, size + 1));
    ASSERT_BYTES(peer->typed, "k");
    free(frames);
}

static void an_endless_subnegotiation_never_arrives_as_typed(void **state)
{
    struct peer *peer = *state;
    char name[20000];

    memset(name, 'x', sizeof name);
    assert_null(RECEIVE(peer, "\xff\xfa\x18"));
    assert_non_null(receive(peer, name, sizeof name));
    assert_int_equal(peer->typed.size, 0);
}

static void each_line_end_is_one_return_however_it_is_split(void **state)
{
    static const char input[] = "a\r\nb\r\0c\rd\ne\r\r\n\n\0";

    (void)state;
    for (size_t split = 0; split < sizeof input; split++) {
        struct terminal terminal = {0};
        struct bytes keys = {0};
        uint8_t copy[sizeof input];

        memcpy(copy, input, sizeof input);
        bytes_append(&keys, copy, terminal_input(&terminal, copy, split));
        bytes_append(&keys, copy + split,
                     terminal_input(&terminal, copy + split, sizeof input - 1 - split));
        ASSERT_BYTES(keys, "a\rb\rc\rd\re\r\r\r\0");
        bytes_free(&keys);
    }
}

#define PEER_TEST(name) cmocka_unit_test_setup_teardown(name, open_peer, close_peer)

int main(void)
{
    const struct CMUnitTest tests[] = {
        PEER_TEST(the_server_opens_with_echo_sga_and_naws),
        PEER_TEST(iac_is_doubled_both_ways),
        PEER_TEST(break_and_ip_interrupt),
        PEER_TEST(only_a_whole_window_size_counts),
        PEER_TEST(compression_drops_the_line_before_anything_is_inflated),
        PEER_TEST(a_run_of_environ_frames_takes_no_stack),
        PEER_TEST(an_endless_subnegotiation_never_arrives_as_typed),
        cmocka_unit_test(each_line_end_is_one_return_however_it_is_split),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

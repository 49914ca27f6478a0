/* The telnet protocol, by itself. */
#include "sessions/protocol.h"
#include "storage/base/alloc.h"
#include "tests/support/bytes.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define WILL_BINARY "\xff\xfb\0"
#define WONT_BINARY "\xff\xfc\0"
#define DO_BINARY "\xff\xfd\0"
#define DONT_BINARY "\xff\xfe\0"

#define RECEIVE(peer, text) receive(peer, text, sizeof(text) - 1)
#define ASSERT_BYTES(bytes, text)                                                                  \
    (assert_int_equal((bytes).size, sizeof(text) - 1),                                             \
     assert_memory_equal((bytes).data, text, sizeof(text) - 1))

struct peer {
    void *telnet;
    struct bytes transmitted, typed, type;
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

static void identified(void *user, const char *type)
{
    bytes_append(&((struct peer *)user)->type, type, strlen(type));
}

static int open_peer(void **state)
{
    static const struct protocol_user calls = {transmit, typed, interrupted, resized, identified};
    struct peer *peer = allocate(sizeof *peer);

    peer->telnet = protocol_telnet.open(&calls, peer, NULL);
    *state = peer;
    return 0;
}

static int close_peer(void **state)
{
    struct peer *peer = *state;

    protocol_telnet.close(peer->telnet);
    bytes_free(&peer->transmitted);
    bytes_free(&peer->typed);
    bytes_free(&peer->type);
    free(peer);
    return 0;
}

static const char *receive(struct peer *peer, const void *bytes, size_t count)
{
    return protocol_telnet.receive(peer->telnet, bytes, count);
}

static void the_server_opens_with_echo_sga_naws_and_ttype(void **state)
{
    struct peer *peer = *state;

    ASSERT_BYTES(peer->transmitted, "\xff\xfb\x01\xff\xfb\x03\xff\xfd\x1f\xff\xfd\x18");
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

static void the_terminal_type_is_asked_for_once_it_is_offered(void **state)
{
    struct peer *peer = *state;

    bytes_free(&peer->transmitted);
    assert_null(RECEIVE(peer, "\xff\xfb\x18"));
    ASSERT_BYTES(peer->transmitted, "\xff\xfa\x18\x01\xff\xf0");
    assert_null(RECEIVE(peer, "\xff\xfa\x18\x01\xff\xf0\xff\xfa\x18\0XTERM\xff\xf0"));
    ASSERT_BYTES(peer->type, "XTERM");
}

static void binary_is_asked_for_both_ways_and_then_withdrawn(void **state)
{
    struct peer *peer = *state;

    bytes_free(&peer->transmitted);
    protocol_telnet.set_binary(peer->telnet, true);
    assert_null(RECEIVE(peer, DO_BINARY WILL_BINARY));
    protocol_telnet.set_binary(peer->telnet, false);
    ASSERT_BYTES(peer->transmitted, WILL_BINARY DO_BINARY WONT_BINARY DONT_BINARY);
}

static void binary_is_withdrawn_even_if_the_answer_comes_late(void **state)
{
    struct peer *peer = *state;

    for (int transfer = 0; transfer < 2; transfer++) {
        bytes_free(&peer->transmitted);
        protocol_telnet.set_binary(peer->telnet, true);
        protocol_telnet.set_binary(peer->telnet, false);
        assert_null(RECEIVE(peer, DO_BINARY WILL_BINARY DONT_BINARY WONT_BINARY));
        ASSERT_BYTES(peer->transmitted, WILL_BINARY DO_BINARY WONT_BINARY DONT_BINARY);
    }
}

static void a_client_that_chose_binary_keeps_it(void **state)
{
    struct peer *peer = *state;

    assert_null(RECEIVE(peer, DO_BINARY WILL_BINARY));
    bytes_free(&peer->transmitted);
    protocol_telnet.set_binary(peer->telnet, true);
    protocol_telnet.set_binary(peer->telnet, false);
    assert_int_equal(peer->transmitted.size, 0);
}

#define PEER_TEST(name) cmocka_unit_test_setup_teardown(name, open_peer, close_peer)

int main(void)
{
    const struct CMUnitTest tests[] = {
        PEER_TEST(the_server_opens_with_echo_sga_naws_and_ttype),
        PEER_TEST(iac_is_doubled_both_ways),
        PEER_TEST(break_and_ip_interrupt),
        PEER_TEST(only_a_whole_window_size_counts),
        PEER_TEST(compression_drops_the_line_before_anything_is_inflated),
        PEER_TEST(a_run_of_environ_frames_takes_no_stack),
        PEER_TEST(an_endless_subnegotiation_never_arrives_as_typed),
        PEER_TEST(the_terminal_type_is_asked_for_once_it_is_offered),
        PEER_TEST(binary_is_asked_for_both_ways_and_then_withdrawn),
        PEER_TEST(binary_is_withdrawn_even_if_the_answer_comes_late),
        PEER_TEST(a_client_that_chose_binary_keeps_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

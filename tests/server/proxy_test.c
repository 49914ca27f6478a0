/* The PROXY protocol: its headers, and a listener that expects them. */
#include "server/proxy.h"
#include "server/proxy_header.h"
#include "storage/base/alloc.h"
#include "tests/server/calls.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define V2 "\r\n\r\n\0\r\nQUIT\n"
#define V2_TCP4 "\xc0\0\2\7\xc0\0\2\1\xc7\x38\0\x17"
#define V2_HOST6 "\x20\1\x0d\xb8\0\0\0\0\0\0\0\0\0\0\0"
#define SAMPLE(bytes, source)                                                                      \
    {                                                                                              \
        bytes, sizeof(bytes) - 1, source                                                           \
    }

struct sample {
    const char *bytes;
    size_t size;
    const char *source;
};

static const struct sample good[] = {
    SAMPLE("PROXY TCP4 192.0.2.7 192.0.2.1 51000 23\r\n", "192.0.2.7"),
    SAMPLE("PROXY TCP6 2001:db8::7 2001:db8::1 51000 23\r\n", "2001:db8::7"),
    SAMPLE("PROXY TCP6 ::ffff:192.0.2.7 ::1 51000 23\r\n", "192.0.2.7"),
    SAMPLE("PROXY UNKNOWN\r\n", NULL),
    SAMPLE("PROXY UNKNOWN anything at all\r\n", NULL),
    SAMPLE(V2 "\x21\x11\0\x0c" V2_TCP4, "192.0.2.7"),
    SAMPLE(V2 "\x21\x11\0\x10" V2_TCP4 "\4\0\1\0", "192.0.2.7"),
    SAMPLE(V2 "\x21\x21\0\x24" V2_HOST6 "\7" V2_HOST6 "\1\xc7\x38\0\x17", "2001:db8::7"),
    SAMPLE(V2 "\x20\0\0\0", NULL),
    SAMPLE(V2 "\x20\x11\0\x0c" V2_TCP4, NULL),
};

static const struct sample bad[] = {
    SAMPLE("A", NULL),
    SAMPLE("PROXY \n", NULL),
    SAMPLE("PROXY \r\n", NULL),
    SAMPLE("PROXY TCP4 192.0.2.7 192.0.2.1 51000 23\n", NULL),
    SAMPLE("PROXY TCP4 192.0.2.7 192.0.2.1 51000\r\n", NULL),
    SAMPLE("PROXY TCP4 192.0.2.7 192.0.2.1 51000 23 \r\n", NULL),
    SAMPLE("PROXY TCP4 192.0.2.7 192.0.2.1 51000 23\0\r\n", NULL),
    SAMPLE("PROXY TCP4 192.0.2.7 192.0.2.1 65536 23\r\n", NULL),
    SAMPLE("PROXY TCP4 ::1 ::1 51000 23\r\n", NULL),
    SAMPLE("PROXY UDP6 ::1 ::1 51000 23\r\n", NULL),
    SAMPLE(V2 "\x11\x11\0\x0c" V2_TCP4, NULL),
    SAMPLE(V2 "\x21\x12\0\x0c" V2_TCP4, NULL),
    SAMPLE(V2 "\x21\x21\0\x0c" V2_TCP4, NULL),
    SAMPLE(V2 "\x21\x11\x0f\xf1", NULL),
};

/* On a copy of just that size, so that a sanitizer sees a read beyond it. */
static enum proxy_verdict parse(struct proxy_header *header, const char *bytes, size_t count)
{
    uint8_t *copy = memcpy(allocate(count), bytes, count);
    enum proxy_verdict verdict = proxy_header_parse(header, copy, count);

    free(copy);
    return verdict;
}

static void a_header_is_complete_at_its_last_byte(void **state)
{
    struct proxy_header header;
    char text[CIDR_TEXT_SIZE];

    (void)state;
    for (const struct sample *sample = good; sample < good + COUNT_OF(good); sample++) {
        for (size_t count = 1; count < sample->size; count++)
            assert_int_equal(parse(&header, sample->bytes, count), PROXY_INCOMPLETE);
        assert_int_equal(parse(&header, sample->bytes, sample->size), PROXY_COMPLETE);
        assert_int_equal(header.size, sample->size);
        assert_int_equal(header.has_source, sample->source != NULL);
        if (sample->source)
            assert_string_equal(cidr_format(&header.source, text), sample->source);
    }
}

static void a_malformed_header_is_bad(void **state)
{
    char *endless = text_of("PROXY UNKNOWN %092d\r\n", 0);
    struct proxy_header header;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        if (parse(&header, bad[i].bytes, bad[i].size) != PROXY_BAD)
            fail_because("sample %zu was not refused", i);
    assert_int_equal(parse(&header, endless, strlen(endless)), PROXY_BAD);
    free(endless);
}

static int call_with(struct daemon *daemon, const char *first_bytes)
{
    if (!daemon->pid)
        daemon_configure(daemon, "[admission]\ncallers_per_address = 1\n"
                                 "[listener a]\nport = 0\nproxies = 127.0.0.1");

    int socket = plain_call(daemon);

    plain_send_text(socket, first_bytes);
    return socket;
}

static void the_caller_is_whoever_the_header_names(void **state)
{
    int alice = call_with(*state, "PROXY TCP6 2001:db8::7 ");
    int other = expect_admitted(call_with(*state, "PROXY TCP6 2001:db8:0:1::7 ::1 1 23\r\n"));

    plain_send_text(alice, "::1 1 23\r\nALICE\r" TEST_PASSWORD "\r");
    plain_expect(alice, "5A}");
    expect_turned_away(call_with(*state, "PROXY TCP6 2001:db8::8 ::1 1 23\r\n"), "Too many lines");

    struct outcome who = daemon_run(*state, "turboctl", WORDS("who"), NULL);

    assert_true(bytes_match(who.output, "ALICE[^\n]*2001:db8::7") >= 0);
    outcome_free(&who);
    close(alice);
    close(other);
}

static void only_a_listed_proxy_with_a_timely_header_gets_in(void **state)
{
    int late = call_with(*state, "PROXY TCP4");

    expect_turned_away(call_with(*state, "ALICE\r"), "");
    expect_logged(*state, "did not begin with a PROXY header");
    expect_turned_away(call_from(*state, "127.0.0.2"), "");
    expect_logged(*state, "127.0.0.2: it is not one of the listener's proxies");
    expect_turned_away(late, "");
    expect_logged(*state, "no PROXY header came in time");
}

static void silent_connections_give_way(void **state)
{
    int silent[PROXY_MOST_WAITING];

    for (size_t i = 0; i < COUNT_OF(silent); i++)
        silent[i] = call_with(*state, "");
    close(expect_admitted(call_with(*state, good[0].bytes)));
    expect_logged(*state, "too many others wait|came in time");
    daemon_stop(*state);
    for (size_t i = 0; i < COUNT_OF(silent); i++)
        close(silent[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_header_is_complete_at_its_last_byte),
        cmocka_unit_test(a_malformed_header_is_bad),
        DAEMON_TEST(the_caller_is_whoever_the_header_names),
        DAEMON_TEST(only_a_listed_proxy_with_a_timely_header_gets_in),
        DAEMON_TEST(silent_connections_give_way),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

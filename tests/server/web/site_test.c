/* What a web listener answers to requests. */
#include "server/web/websocket.h"
#include "storage/base/alloc.h"
#include "tests/server/web/frames.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define GET(path, host) "GET " path " HTTP/1.1\r\nHost: " host "\r\n\r\n"
#define FROM(host, origin) UPGRADE("/", host, "Origin: " origin "\r\n")

struct sample {
    const char *request, *status;
};

static struct bytes fetch(struct daemon *daemon, const char *request)
{
    int socket = plain_call(daemon);

    plain_send_text(socket, request);

    struct bytes reply = plain_read_to_end(socket);

    close(socket);
    return reply;
}

static void expect_statuses(struct daemon *daemon, const struct sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        int socket = plain_call(daemon);
        char status[sizeof "HTTP/1.1 200"] = "";

        plain_send_text(socket, samples[i].request);
        if (!deadline_wait_readable(deadline_start(), socket) ||
            read(socket, status, sizeof status - 1) <= 0 || !strstr(status, samples[i].status))
            fail_because("expected %s, not \"%s\", for:\n%s", samples[i].status, status,
                         samples[i].request);
        close(socket);
    }
}

static void the_page_has_everything_inside_it(void **state)
{
    struct daemon *daemon = configure_web(state, "");
    struct bytes head = fetch(daemon, "HEAD / HTTP/1.1\r\nHost: localhost\r\n\r\n");
    struct bytes page = fetch(daemon, GET("/", "localhost"));
    char *length = text_of("Content-Length: %zu\r\n", page.size - head.size);

    assert_true(bytes_match(page, "package's styles.*package's script.*new Terminal.*</html>") > 0);
    assert_int_equal(bytes_match(page, "https?://"), -1);
    expect_within(head, length);
    bytes_free(&page);
    free(length);
}

static void nothing_else_is_served(void **state)
{
    static const struct sample samples[] = {
        {GET("/?from=afar", "127.0.0.1"), "200"},
        {GET("/turbod.conf", "localhost"), "404"},
        {GET("/../turbod.conf", "localhost"), "404"},
        {GET("/xterm/lib/xterm.js", "localhost"), "404"},
        {UPGRADE("/other", "localhost", ""), "404"},
        {"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5\r\n\r\n", "405"},
        {"GET / HTTP/1.1\r\nHost: [::1]:80\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n\r\n", "200"},
        {"rubbish\r\n\r\n", "400"},
        {"\r\n\r\n", "400"},
    };
    char *endless = text_of("GET / HTTP/1.1\r\nCookie: %0*d", REQUEST_MOST, 0);
    char *long_enough = text_of(UPGRADE("/", "localhost", "Cookie: %0*d\r\n"), REQUEST_MOST / 2, 0);

    expect_statuses(configure_web(state, ""), samples, COUNT_OF(samples));
    expect_statuses(*state, (struct sample[]){{endless, "400"}, {long_enough, "101"}}, 2);
    free(endless);
    free(long_enough);
}

static void only_the_listeners_own_page_may_call(void **state)
{
    static const struct sample samples[] = {
        {FROM("127.0.0.1:8080", "http://127.0.0.1:8080"), "101"},
        {FROM("[::1]:8080", "http://[::1]:8080"), "101"},
        {FROM("localhost", "http://localhost"), "101"},
        {FROM("127.0.0.1:8080", "http://127.0.0.1:8081"), "403"},
        {FROM("127.0.0.1:8080", "http://other.example"), "403"},
        {FROM("127.0.0.1:8080", "null"), "403"},
        {FROM("rebound.example", "http://rebound.example"), "403"},
        {GET("/", "rebound.example"), "403"},
    };

    expect_statuses(configure_web(state, ""), samples, COUNT_OF(samples));
    expect_logged(*state, "not in the listener's origins");
}

static void listed_origins_may_call_too(void **state)
{
    static const struct sample samples[] = {
        {GET("/", "bbs.example"), "200"},
        {FROM("127.0.0.1", "https://bbs.example"), "101"},
        {FROM("pi.example:8080", "http://pi.example:8080"), "101"},
        {FROM("bbs.example", "http://bbs.example"), "403"},
        {FROM("127.0.0.1", "https://bbs.example.other.example"), "403"},
    };
    struct daemon *daemon =
        configure_web(state, "origins = https://BBS.example, http://pi.example:8080");

    expect_statuses(daemon, samples, COUNT_OF(samples));
    daemon_configure(daemon, "[listener other]\norigins = https://bbs.example/");
    await_report(daemon, "reload", "no path or final slash", true);
}

static void a_denied_address_gets_no_page(void **state)
{
    struct daemon *daemon = configure_web(state, "deny = 127.0.0.2");

    expect_turned_away(call_from(daemon, "127.0.0.2"), "403 Forbidden");
}

static void a_missing_xterm_is_named_and_the_old_page_stays(void **state)
{
    struct daemon *daemon = configure_web(state, "");

    daemon_start(daemon);
    host_remove(daemon->folder, "xterm/lib/xterm.js");
    await_report(daemon, "reload", "xterm.js: No such file or directory; in the data folder", true);
    expect_within(fetch(daemon, GET("/", "localhost")), "package's script");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(the_page_has_everything_inside_it),
        DAEMON_TEST(nothing_else_is_served),
        DAEMON_TEST(only_the_listeners_own_page_may_call),
        DAEMON_TEST(listed_origins_may_call_too),
        DAEMON_TEST(a_denied_address_gets_no_page),
        DAEMON_TEST(a_missing_xterm_is_named_and_the_old_page_stays),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/server/calls.h"

#include "server/address.h"
#include "tests/support/test.h"

#include <unistd.h>

static int bound_socket(union address *address, const char *host)
{
    int result = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    socklen_t size = sizeof address->v4;

    assert_true(address_parse_host(address, host));
    assert_int_equal(bind(result, &address->any, size), 0);
    assert_int_equal(getsockname(result, &address->any, &size), 0);
    return result;
}

int call_from(struct daemon *daemon, const char *source)
{
    union address address;

    daemon_start(daemon);

    int socket = bound_socket(&address, source);

    address_parse_host(&address, "127.0.0.1");
    address_set_port(&address, (unsigned)daemon->port);
    assert_int_equal(connect(socket, &address.any, address_size(&address)), 0);
    return socket;
}

int expect_admitted(int socket)
{
    plain_expect(socket, LOGON_PROMPT);
    return socket;
}

void expect_turned_away(int socket, const char *words)
{
    if (*words)
        plain_expect(socket, words);

    struct bytes rest = plain_read_to_end(socket);

    assert_int_equal(bytes_match(rest, LOGON_PROMPT), -1);
    bytes_free(&rest);
    close(socket);
}

int reserve_port(unsigned *port)
{
    union address address;
    int socket = bound_socket(&address, "127.0.0.1");

    *port = address_port(&address);
    return socket;
}

int listen_anywhere(unsigned *port)
{
    int socket = reserve_port(port);

    assert_int_equal(listen(socket, SOMAXCONN), 0);
    return socket;
}

void expect_logged(const struct daemon *daemon, const char *pattern)
{
    struct deadline deadline = deadline_start();
    struct bytes log;

    while (log = daemon_log(daemon), bytes_match(log, pattern) < 0) {
        if (!deadline_pause(deadline))
            fail_because("expected \"%s\" in:\n%s", pattern, log.data);
        bytes_free(&log);
    }
    bytes_free(&log);
}

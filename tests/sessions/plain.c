#include "tests/sessions/plain.h"

#include "server/address.h"
#include "tests/support/test.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 4096,
    SOCKET_BUFFER = 64 * 1024,
    FILL_LIMIT = 64 * 1024 * 1024,
    STALLED_MS = 200,
};

int plain_connect(const char *address)
{
    union address target;

    assert_true(address_parse(&target, address));

    int result = socket(target.any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);

    setsockopt(result, SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BUFFER}, sizeof(int));
    if (connect(result, &target.any, address_size(&target)) != 0)
        fail_because("cannot connect to %s: %s", address, strerror(errno));
    return result;
}

int plain_call(struct daemon *daemon)
{
    daemon_start(daemon);

    char *address = text_of("127.0.0.1:%d", daemon->port);
    int socket = plain_connect(address);

    free(address);
    return socket;
}

int plain_log_on(struct daemon *daemon, const char *id)
{
    int socket = plain_call(daemon);

    plain_expect(socket, "Enter User-ID: ");
    plain_send_text(socket, id);
    plain_send_text(socket, "\r" TEST_PASSWORD "\r");
    plain_expect(socket, "A}");
    return socket;
}

void plain_send(int socket, const void *bytes, size_t size)
{
    assert_int_equal(send(socket, bytes, size, MSG_NOSIGNAL), size);
}

void plain_send_text(int socket, const char *text)
{
    plain_send(socket, text, strlen(text));
}

static bool read_more(int descriptor, struct bytes *received, size_t most, struct deadline deadline)
{
    char block[BLOCK_SIZE];

    if (!deadline_wait_readable(deadline, descriptor)) {
        bytes_show("received", *received);
        fail_because("nothing more came");
    }

    ssize_t size = read(descriptor, block, most);

    bytes_append(received, block, size > 0 ? (size_t)size : 0);
    return size > 0;
}

void plain_expect(int descriptor, const char *text)
{
    struct deadline deadline = deadline_start();
    struct bytes received = {0};
    size_t length = strlen(text);

    while (received.size < length ||
           memcmp(received.data + received.size - length, text, length) != 0) {
        if (!read_more(descriptor, &received, 1, deadline)) {
            bytes_show("received", received);
            fail_because("the end came before \"%s\"", text);
        }
    }
    bytes_free(&received);
}

struct bytes plain_read_to_end(int descriptor)
{
    struct deadline deadline = deadline_start();
    struct bytes received = {0};

    while (read_more(descriptor, &received, BLOCK_SIZE, deadline))
        continue;
    return received;
}

size_t plain_fill(int socket, const char *pattern)
{
    struct pollfd writable = {.fd = socket, .events = POLLOUT};
    size_t length = strlen(pattern), total = 0;
    char block[2 * BLOCK_SIZE];

    for (size_t i = 0; i < sizeof block; i++)
        block[i] = pattern[i % length];
    while (poll(&writable, 1, STALLED_MS) > 0) {
        ssize_t sent =
            send(socket, block + total % length, BLOCK_SIZE, MSG_DONTWAIT | MSG_NOSIGNAL);

        if (sent < 0 || total > FILL_LIMIT)
            fail_because("the other end %s", sent < 0 ? "hung up" : "never stopped reading");
        total += (size_t)sent;
    }
    return total;
}

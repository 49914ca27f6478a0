/*
 * What a client sends to the control socket. The kernel is stopping, so a request is read, checked
 * and answered, but no command runs: those would act on the host's files.
 */
#include "admin/request.h"
#include "admin/wire.h"
#include "tests/faults/fuzz/targets.h"

#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    REPLY_SIZE = 8192,
    MOST_SENT = 96 * 1024, /* What the socket holds. */
};

/* Returns the length of the reply. */
static ssize_t exchange(const uint8_t *bytes, size_t size, char reply[REPLY_SIZE])
{
    struct control_host host = {.base = event_base_new()};
    struct request_list requests = {0};
    int ends[2], made = socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends);

    assert(made == 0);
    host.kernel = kernel_new(&host.services, &kernel_default_settings);
    kernel_stop(host.kernel);
    request_open(host.base, ends[0], &host, &requests);
    send(ends[1], bytes, size < MOST_SENT ? size : MOST_SENT, MSG_NOSIGNAL);
    send(ends[1], "\n", 1, MSG_NOSIGNAL);
    event_base_dispatch(host.base);
    assert(LIST_EMPTY(&requests));

    ssize_t length = read(ends[1], reply, REPLY_SIZE);

    close(ends[1]);
    kernel_free(host.kernel);
    event_base_free(host.base);
    return length;
}

/* Bytes that a line carries must travel back as the same. */
static void check_data(const uint8_t *bytes, size_t size)
{
    json_t *object = json_loadb((const char *)bytes, size, JSON_ALLOW_NUL, NULL);
    size_t count;
    uint8_t *data = wire_bytes(object, &count);

    if (data) {
        json_t *again = wire_data(data, count);

        assert(json_equal(json_object_get(again, "data"), json_object_get(object, "data")));
        json_decref(again);
    }
    free(data);
    json_decref(object);
}

int fuzz_control(const uint8_t *bytes, size_t size)
{
    char reply[REPLY_SIZE];
    ssize_t length = exchange(bytes, size, reply);

    assert(length > 0);

    json_t *object = json_loadb(reply, (size_t)length, 0, NULL);

    assert(json_integer_value(json_object_get(object, "outcome")) != OUTCOME_DONE);
    assert(json_string_length(json_object_get(object, "message")) > 0);
    json_decref(object);
    check_data(bytes, size);
    return 0;
}

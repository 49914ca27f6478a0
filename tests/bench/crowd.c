#include "tests/bench/crowd.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "storage/base/alloc.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/support/test.h"

enum {
    BATCH = 100, /* Who connect at once: fewer than any listener's backlog. */
};

static void join(struct crowd crowd, int port)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons((uint16_t)port)};

    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    for (size_t i = 0; i < crowd.count; i++) {
        int fd = crowd.members[i].socket = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

        if (connect(fd, (struct sockaddr *)&address, sizeof address) != 0)
            fail_because("a crowd cannot reach port %d: %s", port, strerror(errno));
        setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
        setsockopt(fd, SOL_SOCKET, SO_LINGER, &(struct linger){.l_onoff = 1},
                   sizeof(struct linger));
    }
}

static struct crowd gather(size_t count)
{
    return (struct crowd){allocate(count * sizeof(struct member)), count};
}

struct crowd crowd_connect(int port, size_t count)
{
    struct crowd crowd = gather(count);

    join(crowd, port);
    return crowd;
}

struct crowd crowd_log_on_as(struct daemon *daemon, const char *prefix, size_t count)
{
    struct crowd crowd = gather(count);

    daemon_start(daemon);
    for (size_t first = 0; first < count; first += BATCH) {
        struct crowd batch = crowd_part(crowd, first, MIN(BATCH, count - first));

        join(batch, daemon->port);
        crowd_expect(batch, "User-ID: ");
        for (size_t i = 0; i < batch.count; i++)
            crowd_send(crowd_part(batch, i, 1), cell("%s%zu\r", prefix, first + i).text);
        crowd_expect(batch, "Password: ");
        crowd_ask(batch, TEST_PASSWORD "\r", PROMPT);
    }
    return crowd;
}

struct crowd crowd_log_on(struct daemon *daemon, size_t count)
{
    return crowd_log_on_as(daemon, "U", count);
}

void crowd_leave(struct crowd crowd)
{
    for (size_t i = 0; i < crowd.count; i++)
        close(crowd.members[i].socket);
    free(crowd.members);
}

struct crowd crowd_part(struct crowd crowd, size_t first, size_t count)
{
    return (struct crowd){crowd.members + first, count};
}

void crowd_send(struct crowd crowd, const char *text)
{
    for (size_t i = 0; i < crowd.count; i++) {
        crowd.members[i].asked = seconds_now();
        if (send(crowd.members[i].socket, text, strlen(text), MSG_NOSIGNAL) < 0)
            fail_because("a caller cannot send: %s", strerror(errno));
    }
}

/* Reads once, and returns whether the text is now complete. */
static bool hears(struct member *member, const char *text)
{
    char heard[BUFSIZ];
    ssize_t count = recv(member->socket, heard, sizeof heard, 0);

    if (count <= 0)
        fail_because("the line dropped while a caller waited for \"%s\"", text);
    for (ssize_t i = 0; i < count && text[member->matched]; i++) {
        if (heard[i] != text[member->matched])
            member->matched = 0;
        member->matched += heard[i] == text[member->matched];
    }
    member->replied = seconds_now();
    return !text[member->matched];
}

void crowd_expect(struct crowd crowd, const char *text)
{
    struct pollfd *waits = allocate(crowd.count * sizeof *waits);
    struct deadline deadline = deadline_start();

    for (size_t i = 0; i < crowd.count; i++) {
        waits[i] = (struct pollfd){.fd = crowd.members[i].socket, .events = POLLIN};
        crowd.members[i].matched = 0;
    }
    for (size_t left = crowd.count; left > 0;) {
        if (poll(waits, crowd.count, deadline_left_ms(deadline)) == 0)
            fail_because("%zu of %zu callers never got \"%s\"", left, crowd.count, text);
        for (size_t i = 0; i < crowd.count; i++) {
            if (waits[i].revents && hears(&crowd.members[i], text)) {
                waits[i].fd = -1;
                left--;
            }
        }
    }
    free(waits);
}

double crowd_ask(struct crowd crowd, const char *text, const char *reply)
{
    double began = seconds_now();

    crowd_send(crowd, text);
    crowd_expect(crowd, reply);
    return seconds_now() - began;
}

double crowd_cost(struct crowd crowd, const struct daemon *daemon, const char *text,
                  const char *reply)
{
    double used = processor_seconds(daemon->pid);

    crowd_ask(crowd, text, reply);
    return processor_seconds(daemon->pid) - used;
}

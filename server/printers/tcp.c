/* A network printer that takes raw bytes, with a connection for each job. */
#include "server/printers/drivers.h"

#include <errno.h>
#include <netdb.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#define HUNG_UP "it hung up in mid-job"

enum {
    SEND_BUFFER_SIZE = 16 * 1024, /* Small, so that a slow printer's progress shows. */
    CHATTER_SIZE = 1024,
    POLL_MILLISECONDS = 10,
};

/* Sets errno if it fails. */
static bool connect_to(struct feed *feed, int line, const struct addrinfo *address)
{
    struct pollfd watched[2] = {{.fd = line, .events = POLLOUT}};
    int error = ECANCELED;

    setsockopt(line, SOL_SOCKET, SO_SNDBUF, &(int){SEND_BUFFER_SIZE}, sizeof(int));
    if (connect(line, address->ai_addr, address->ai_addrlen) != 0 && errno != EINPROGRESS)
        return false;
    if (feed_poll(feed, watched, 1, -1))
        getsockopt(line, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    errno = error;
    return !error;
}

/* Returns the socket, or -1. */
static int dial(struct feed *feed)
{
    const struct printer_target *target = &feed->setup.config.target;
    struct addrinfo *addresses, hints = {.ai_socktype = SOCK_STREAM};
    char port[sizeof "65535"];
    int line = -1;

    snprintf(port, sizeof port, "%u", target->port);

    int error = getaddrinfo(target->text, port, &hints, &addresses);

    if (error) {
        feed_fail(feed, "cannot find its host: %s", gai_strerror(error));
        return -1;
    }
    for (const struct addrinfo *at = addresses; at && line < 0; at = at->ai_next) {
        line = socket(at->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        if (line >= 0 && connect_to(feed, line, at)) {
            feed->verdict.error = 0;
            break;
        }
        feed_fail_to(feed, "connect");
        if (line >= 0)
            close(line);
        line = -1;
    }
    freeaddrinfo(addresses);
    return line;
}

/* Printers report their status on the same connection, and may wait until that is read. */
static ssize_t skip_chatter(int line)
{
    char chatter[CHATTER_SIZE];

    return recv(line, chatter, sizeof chatter, 0);
}

static bool send_piece(struct feed *feed, int line)
{
    struct pollfd watched[2] = {{.fd = line, .events = POLLIN | POLLOUT}};

    for (size_t sent = 0; sent < feed->count;) {
        if (!feed_poll(feed, watched, 1, -1))
            return false;

        ssize_t count = skip_chatter(line);

        if (count == 0)
            return feed_fail(feed, HUNG_UP);
        if (count > 0 || errno == EAGAIN)
            count = send(line, feed->packet.bytes + sent, feed->count - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EAGAIN)
            return feed_fail_to(feed, "send");
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

/* A printer that hung up before the job's end reached it never acknowledges that end. */
static bool await_acknowledgement(struct feed *feed, int line)
{
    struct pollfd room;
    int unacknowledged, error = 0;

    while (!error && ioctl(line, TIOCOUTQ, &unacknowledged) == 0 && unacknowledged > 0) {
        if (!feed_poll(feed, &room, 0, POLL_MILLISECONDS))
            return false;
        getsockopt(line, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    }
    return !error || feed_fail(feed, HUNG_UP);
}

/* The protocol's only receipt is that the printer closes its side in good order. */
static bool await_receipt(struct feed *feed, int line)
{
    struct pollfd watched[2] = {{.fd = line, .events = POLLIN}};

    if (shutdown(line, SHUT_WR) != 0)
        return feed_fail(feed, HUNG_UP);
    while (feed_poll(feed, watched, 1, -1)) {
        ssize_t count = skip_chatter(line);

        if (count == 0)
            return await_acknowledgement(feed, line);
        if (count < 0 && errno != EAGAIN)
            return feed_fail_to(feed, "send");
    }
    return false;
}

bool print_to_tcp(struct feed *feed)
{
    int line = dial(feed);

    if (line < 0)
        return false;
    while (feed_next(feed) && send_piece(feed, line))
        continue;

    bool printed = feed->whole && await_receipt(feed, line);

    /* A reset drops what is yet to be sent, and tells the printer that this was no whole job. */
    if (!printed)
        setsockopt(line, SOL_SOCKET, SO_LINGER, &(struct linger){.l_onoff = 1},
                   sizeof(struct linger));
    close(line);
    return printed;
}

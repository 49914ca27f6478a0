#include "server/printers/feed.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static void answer(const struct feed *feed)
{
    send(feed->socket, &feed->verdict, sizeof feed->verdict, MSG_NOSIGNAL);
}

void *feed_run(void *argument)
{
    struct feed *feed = argument;
    int socket = feed->socket;

    if (feed->driver(feed))
        feed->verdict.error = 0;
    else if (!feed->verdict.error)
        feed->verdict.error = ECANCELED;
    answer(feed);
    free(feed);
    close(socket);
    return NULL;
}

bool feed_next(struct feed *feed)
{
    ssize_t size;

    answer(feed);
    do
        size = recv(feed->socket, &feed->packet, sizeof feed->packet, 0);
    while (size < 0 && errno == EINTR);
    if (size <= 0)
        return false;
    feed->count = (size_t)size - offsetof(struct feed_packet, bytes);
    feed->whole = feed->packet.tag == FEED_END;
    return !feed->whole;
}

/* No packet comes while the driver is at work, so anything to read is the cancellation. */
bool feed_poll(struct feed *feed, struct pollfd *watched, size_t count, int milliseconds)
{
    watched[count] = (struct pollfd){.fd = feed->socket, .events = POLLIN};
    while (poll(watched, count + 1, milliseconds) < 0) {
        if (errno != EINTR)
            return feed_fail_to(feed, "wait");
    }
    return !watched[count].revents;
}

bool feed_cancelled(struct feed *feed)
{
    struct pollfd room;

    return !feed_poll(feed, &room, 0, 0);
}

bool feed_fail(struct feed *feed, const char *format, ...)
{
    va_list values;

    va_start(values, format);
    vsnprintf(feed->verdict.reason, sizeof feed->verdict.reason, format, values);
    va_end(values);
    feed->verdict.error = EIO;
    return false;
}

bool feed_fail_to(struct feed *feed, const char *action)
{
    return feed_fail(feed, "cannot %s: %s", action, strerror(errno));
}

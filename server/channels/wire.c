#include "server/channels/wire.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <event2/buffer.h>
#include <event2/event.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>

enum {
    CHECKS_PER_SECOND = 50,
    MOST_STALLED_CHECKS = 5 * CHECKS_PER_SECOND,
};

static const struct timeval check_interval = {.tv_usec = 1000000 / CHECKS_PER_SECOND};

static size_t count_unread(struct bufferevent *link)
{
    return evbuffer_get_length(bufferevent_get_input(link));
}

static void discard_input(struct bufferevent *link, void *unused)
{
    (void)unused;
    evbuffer_drain(bufferevent_get_input(link), count_unread(link));
}

/* What the host has taken, and the far end has not. */
static size_t host_backlog(struct bufferevent *link)
{
    int count = 0;

    return ioctl(bufferevent_getfd(link), TIOCOUTQ, &count) == 0 ? (size_t)count : 0;
}

static size_t count_unsent(struct bufferevent *link)
{
    return evbuffer_get_length(bufferevent_get_output(link)) + host_backlog(link);
}

/* Closing a serial port that has output waits for it, even in non-blocking mode. */
static void free_link(struct bufferevent **link)
{
    if (!*link)
        return;
    if (host_backlog(*link) > 0)
        tcflush(bufferevent_getfd(*link), TCOFLUSH);
    bufferevent_free(*link);
    *link = NULL;
}

static void check_leaving(evutil_socket_t unused, short what, void *argument)
{
    struct channel_wire *wire = argument;
    size_t unsent = count_unsent(wire->leaving);

    (void)unused, (void)what;
    wire->stalled_checks = unsent < wire->unsent ? 0 : wire->stalled_checks + 1;
    wire->unsent = unsent;
    if (unsent == 0 || wire->stalled_checks == MOST_STALLED_CHECKS)
        free_link(&wire->leaving);
    else
        evtimer_add(wire->leaving_check, &check_interval);
}

struct channel_wire *channel_wire_new(struct event_base *base, struct reporter *reporter)
{
    struct channel_wire *wire = allocate(sizeof *wire);

    wire->base = base;
    wire->reporter = reporter;
    wire->leaving_check = allocated(evtimer_new(base, check_leaving, wire));
    return wire;
}

struct channel_wire *channel_wire_of(struct comm_device *device)
{
    return CONTAINER_OF(device, struct channel_wire, device);
}

void channel_wire_fail(struct channel_wire *wire, int error)
{
    if (error != wire->last_error)
        report(wire->reporter, "[channel %u] %s: %s; programs find no carrier", wire->number,
               wire->far_end, strerror(error));
    wire->last_error = error;
    wire->state = CHANNEL_DOWN;
}

static void on_ready(struct bufferevent *link, void *argument)
{
    struct channel_wire *wire = argument;

    (void)link;
    comm_wake(&wire->device);
}

/* Not a high watermark: libevent repeats the callback without end while input stays at that. */
static void on_input(struct bufferevent *link, void *argument)
{
    if (count_unread(link) >= CHANNEL_BUFFER_SIZE)
        bufferevent_disable(link, EV_READ);
    on_ready(link, argument);
}

/* Not before, since a read would take the error by which a failed connection is known. */
static void come_up(struct channel_wire *wire)
{
    wire->state = CHANNEL_UP;
    wire->last_error = 0;
    bufferevent_enable(wire->link, EV_READ | EV_WRITE);
}

static void on_event(struct bufferevent *link, short what, void *argument)
{
    struct channel_wire *wire = argument;

    if (what & BEV_EVENT_CONNECTED) {
        come_up(wire);
    } else if (wire->state == CHANNEL_DIALLING) {
        channel_wire_fail(wire, errno);
    } else {
        wire->state = CHANNEL_DOWN;
    }
    on_ready(link, wire);
}

static void use_link(struct channel_wire *wire, struct bufferevent *link, enum channel_state state)
{
    wire->link = link;
    wire->state = state;
    bufferevent_setcb(link, on_input, on_ready, on_event, wire);
    bufferevent_setwatermark(link, EV_WRITE, CHANNEL_BUFFER_SIZE / 2, 0);
    if (state == CHANNEL_UP)
        come_up(wire);
}

void channel_wire_attach(struct channel_wire *wire, int descriptor, enum channel_state state)
{
    struct bufferevent *link =
        allocated(bufferevent_socket_new(wire->base, descriptor, BEV_OPT_CLOSE_ON_FREE));

    if (state == CHANNEL_DIALLING)
        bufferevent_socket_connect(link, NULL, 0);
    use_link(wire, link, state);
}

bool channel_wire_resume(struct channel_wire *wire)
{
    if (!wire->leaving)
        return false;
    evtimer_del(wire->leaving_check);
    use_link(wire, wire->leaving, CHANNEL_UP);
    wire->leaving = NULL;
    return true;
}

void channel_wire_close(struct comm_device *device)
{
    struct channel_wire *wire = channel_wire_of(device);

    if (wire->state != CHANNEL_DOWN && count_unsent(wire->link) > 0) {
        free_link(&wire->leaving);
        wire->leaving = wire->link;
        wire->link = NULL;
        wire->unsent = SIZE_MAX;
        discard_input(wire->leaving, NULL);
        bufferevent_setcb(wire->leaving, discard_input, NULL, NULL, NULL);
        bufferevent_enable(wire->leaving, EV_READ);
        evtimer_add(wire->leaving_check, &check_interval);
    }
    free_link(&wire->link);
    wire->state = CHANNEL_DOWN;
    wire->controls = 0;
}

bool channel_wire_has_input(struct comm_device *device)
{
    struct bufferevent *link = channel_wire_of(device)->link;

    return link && count_unread(link) > 0;
}

uint8_t channel_wire_read(struct comm_device *device)
{
    struct bufferevent *link = channel_wire_of(device)->link;
    uint8_t byte = 0;

    bufferevent_read(link, &byte, 1);
    if (count_unread(link) == CHANNEL_BUFFER_SIZE / 2)
        bufferevent_enable(link, EV_READ);
    return byte;
}

bool channel_wire_write(struct comm_device *device, uint8_t byte)
{
    struct channel_wire *wire = channel_wire_of(device);

    if (wire->state == CHANNEL_DOWN)
        return true;
    return evbuffer_get_length(bufferevent_get_output(wire->link)) < CHANNEL_BUFFER_SIZE &&
           bufferevent_write(wire->link, &byte, 1) == 0;
}

void channel_wire_destroy(struct comm_device *device)
{
    struct channel_wire *wire = channel_wire_of(device);

    free_link(&wire->leaving);
    event_free(wire->leaving_check);
    free(wire);
}

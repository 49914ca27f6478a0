#include "server/lobby.h"

#include "server/rate.h"
#include "sessions/connection.h"
#include "storage/base/alloc.h"

#include <event2/buffer.h>
#include <event2/event.h>
#include <stdlib.h>

enum {
    REPORTS_PER_MINUTE = 10
};

void lobby_init(struct lobby *lobby, struct reporter *reporter)
{
    *lobby = (struct lobby){.reporter = reporter};
    TAILQ_INIT(&lobby->all);
}

void visitor_complain(const struct visitor *visitor, const char *fault)
{
    char text[CIDR_TEXT_SIZE];

    if (rate_take(&visitor->lobby->report_allowance, REPORTS_PER_MINUTE))
        report(visitor->lobby->reporter, "closed a connection from %s: %s",
               cidr_format(&visitor->address, text), fault);
}

struct bufferevent *visitor_leave(struct visitor *visitor)
{
    struct bufferevent *connection = visitor->connection;

    bufferevent_setcb(connection, NULL, NULL, NULL, NULL);
    TAILQ_REMOVE(&visitor->lobby->all, visitor, link);
    visitor->lobby->count--;
    event_free(visitor->deadline);
    free(visitor);
    return connection;
}

static void give_up(struct visitor *visitor, const char *fault)
{
    if (fault && visitor->progress)
        visitor_complain(visitor, fault);
    bufferevent_free(visitor_leave(visitor));
}

static void on_readable(struct bufferevent *connection, void *argument)
{
    struct visitor *visitor = argument;
    struct evbuffer *input = bufferevent_get_input(connection);

    if (visitor->progress)
        visitor->progress(visitor);
    else
        evbuffer_drain(input, evbuffer_get_length(input));
}

static void on_written(struct bufferevent *connection, void *argument)
{
    const struct visitor *visitor = argument;

    if (!visitor->progress && evbuffer_get_length(bufferevent_get_output(connection)) == 0) {
        connection_end_output(connection);
        bufferevent_enable(connection, EV_READ);
    }
}

static void on_event(struct bufferevent *connection, short what, void *visitor)
{
    if (what & BEV_EVENT_CONNECTED)
        on_readable(connection, visitor);
    else
        give_up(visitor, what & BEV_EVENT_ERROR ? "its handshake failed" : NULL);
}

static void on_deadline(evutil_socket_t unused, short what, void *visitor)
{
    (void)unused, (void)what;
    give_up(visitor, "its handshake took too long");
}

/* It is not read meanwhile, so one that has closed its own half still gets the output. */
void visitor_send_off(struct visitor *visitor)
{
    visitor->progress = NULL;
    bufferevent_disable(visitor->connection, EV_READ);
    evtimer_add(visitor->deadline, &(struct timeval){.tv_sec = LOBBY_SEND_OFF_SECONDS});
    on_written(visitor->connection, visitor);
}

static struct visitor *oldest_of_the_greediest(const struct lobby *lobby)
{
    struct visitor *chosen = NULL, *visitor;
    size_t most = 0;

    TAILQ_FOREACH (visitor, &lobby->all, link) {
        struct cidr origin = cidr_origin(&visitor->address);
        size_t count = 1;

        for (struct visitor *later = visitor; (later = TAILQ_NEXT(later, link));)
            count += cidr_contains(&origin, &later->address);
        if (count > most) {
            most = count;
            chosen = visitor;
        }
    }
    return chosen;
}

void lobby_enter(struct lobby *lobby, struct bufferevent *connection, const struct cidr *address,
                 visitor_callback *progress, void *owner)
{
    struct visitor *ousted = lobby->count == LOBBY_MOST ? oldest_of_the_greediest(lobby) : NULL;
    struct visitor *visitor = allocate(sizeof *visitor);

    *visitor = (struct visitor){
        .connection = connection,
        .address = *address,
        .owner = owner,
        .lobby = lobby,
        .progress = progress,
        .deadline = allocated(evtimer_new(bufferevent_get_base(connection), on_deadline, visitor)),
    };
    TAILQ_INSERT_TAIL(&lobby->all, visitor, link);
    lobby->count++;
    evtimer_add(visitor->deadline, &(struct timeval){.tv_sec = LOBBY_HANDSHAKE_SECONDS});
    bufferevent_setcb(connection, on_readable, on_written, on_event, visitor);
    bufferevent_enable(connection, EV_READ);
    if (ousted)
        give_up(ousted, "too many others are in their handshakes");
}

void lobby_cancel(struct lobby *lobby, const void *owner)
{
    for (struct visitor *visitor = TAILQ_FIRST(&lobby->all), *next; visitor; visitor = next) {
        next = TAILQ_NEXT(visitor, link);
        if (visitor->owner == owner)
            give_up(visitor, NULL);
    }
}

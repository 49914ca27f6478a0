/*
 * A session has a connection and a slave, and either may end first. It is freed when both have,
 * and only from a libevent callback of its own, never under the kernel or the protocol.
 */
#include "sessions/session.h"

#include "sessions/socket.h"
#include "sessions/typeahead.h"
#include "storage/base/alloc.h"

#include <event2/buffer.h>
#include <event2/event.h>
#include <stdlib.h>
#include <sys/queue.h>
#include <sys/socket.h>

enum {
    DEFAULT_COLUMNS = 80,
    DEFAULT_ROWS = 24,
    READ_SIZE = 4096,
    /* Reading goes on this far past a full console, so that a BREAK behind it is still seen. */
    TYPEAHEAD_LIMIT = 16 * 1024,
    OUTPUT_RESUME = 4 * 1024,
    OUTPUT_CONGESTED = 16 * 1024,
    /* Only replies to what the caller sends pile up this far. */
    OUTPUT_FLOODED = 64 * 1024,
};

static const struct timeval hang_up_check = {.tv_usec = 250000};
static const struct timeval closing_deadline = {.tv_sec = 5};
static const struct timeval at_once = {0};

struct sessions {
    struct kernel *kernel;
    LIST_HEAD(, session) all;
    size_t count;
};

struct session {
    struct line line;
    struct sessions *sessions;
    LIST_ENTRY(session) link;
    struct bufferevent *connection; /* NULL once the caller has gone. */
    struct slave *slave;            /* NULL once it has ended. */
    const struct protocol *protocol;
    void *protocol_state;
    struct event *timer; /* With a slave, it runs while reading is paused; without, it frees. */
    struct typeahead typeahead;
    struct terminal terminal;
    bool paused, congested;
};

static void free_session(struct session *session)
{
    if (session->connection)
        bufferevent_free(session->connection);
    session->protocol->close(session->protocol_state);
    event_free(session->timer);
    typeahead_clear(&session->typeahead);
    LIST_REMOVE(session, link);
    session->sessions->count--;
    free(session);
}

static size_t unsent(const struct session *session)
{
    if (!session->connection)
        return 0;
    return evbuffer_get_length(bufferevent_get_output(session->connection));
}

static void drop(struct session *session, const char *reason)
{
    bufferevent_free(session->connection);
    session->connection = NULL;
    if (!session->slave) {
        evtimer_add(session->timer, &at_once);
        return;
    }
    evtimer_del(session->timer);
    slave_hang_up(session->slave, reason);
}

/* Stops or starts whichever side is ahead of the other. */
static void regulate(struct session *session)
{
    if (!session->connection || !session->slave)
        return;

    size_t output = unsent(session);
    bool pause = session->typeahead.count >= TYPEAHEAD_LIMIT || output >= OUTPUT_FLOODED;
    bool congest = output > (session->congested ? OUTPUT_RESUME : OUTPUT_CONGESTED);

    if (pause && !session->paused) {
        bufferevent_disable(session->connection, EV_READ);
        evtimer_add(session->timer, &hang_up_check);
    } else if (!pause && session->paused) {
        bufferevent_enable(session->connection, EV_READ);
        evtimer_del(session->timer);
    }
    session->paused = pause;
    if (congest != session->congested) {
        session->congested = congest;
        slave_set_congested(session->slave, congest);
    }
}

static void transmit(void *user, const void *bytes, size_t count)
{
    struct session *session = user;

    if (session->connection)
        bufferevent_write(session->connection, bytes, count);
}

static void typed(void *user, const uint8_t *bytes, size_t count)
{
    struct session *session = user;

    typeahead_add(&session->typeahead, &session->terminal, bytes, count);
}

static void interrupted(void *user)
{
    struct session *session = user;

    typeahead_deliver(&session->typeahead, session->slave);
    slave_break(session->slave);
}

static void resized(void *user, uint16_t columns, uint16_t rows)
{
    struct session *session = user;

    session->line.columns = columns ? columns : DEFAULT_COLUMNS;
    session->line.rows = rows ? rows : DEFAULT_ROWS;
}

static const struct protocol_user protocol_calls = {transmit, typed, interrupted, resized};

static void on_readable(struct bufferevent *connection, void *argument)
{
    struct session *session = argument;
    const char *fault = NULL;
    uint8_t bytes[READ_SIZE];
    size_t count;

    while ((count = bufferevent_read(connection, bytes, sizeof bytes)) > 0)
        if (session->slave)
            fault = session->protocol->receive(session->protocol_state, bytes, count);
    if (fault) {
        drop(session, fault);
    } else if (session->slave) {
        typeahead_deliver(&session->typeahead, session->slave);
        regulate(session);
    }
}

/*
 * Closing a socket that has unread input resets it, and the caller may lose the last output. So a
 * session that has said everything only stops writing, and reads on until the caller closes.
 */
static void finish_if_sent(struct session *session)
{
    if (unsent(session) == 0)
        shutdown(bufferevent_getfd(session->connection), SHUT_WR);
}

static void on_written(struct bufferevent *connection, void *argument)
{
    struct session *session = argument;

    (void)connection;
    if (session->slave)
        regulate(session);
    else
        finish_if_sent(session);
}

static void on_trouble(struct bufferevent *connection, short what, void *argument)
{
    (void)connection;
    if (what & (BEV_EVENT_EOF | BEV_EVENT_ERROR))
        drop(argument, what & BEV_EVENT_EOF ? "hung up" : "connection lost");
}

/* A timer, since libevent spins on a reset socket that is watched for EV_CLOSED alone. */
static void on_timer(evutil_socket_t unused, short what, void *argument)
{
    struct session *session = argument;

    (void)unused, (void)what;
    if (!session->slave)
        free_session(session);
    else if (socket_hung_up(bufferevent_getfd(session->connection)))
        drop(session, "hung up");
    else
        evtimer_add(session->timer, &hang_up_check);
}

static void show(void *argument, const uint8_t *bytes, size_t count)
{
    struct session *session = argument;

    session->protocol->send(session->protocol_state, bytes, count);
}

static void line_write(struct line *line, const uint8_t *bytes, size_t count)
{
    struct session *session = CONTAINER_OF(line, struct session, line);

    terminal_output(bytes, count, show, session);
    regulate(session);
}

static void line_notify(struct line *line, enum line_event event)
{
    struct session *session = CONTAINER_OF(line, struct session, line);

    if (event == LINE_HAS_ROOM && session->connection) {
        typeahead_deliver(&session->typeahead, session->slave);
        regulate(session);
    }
}

static void line_closed(struct line *line, bool failed)
{
    struct session *session = CONTAINER_OF(line, struct session, line);

    (void)failed;
    session->slave = NULL;
    evtimer_add(session->timer, session->connection ? &closing_deadline : &at_once);
    if (session->connection) {
        bufferevent_enable(session->connection, EV_READ);
        finish_if_sent(session);
    }
}

static const struct line_ops line_ops = {
    .write = line_write,
    .notify = line_notify,
    .closed = line_closed,
};

void session_start(struct sessions *sessions, struct bufferevent *connection,
                   const struct session_options *options)
{
    static const uint8_t apology[] = "The system cannot take your call now. Please try later.\r\n";
    struct session *session = allocate(sizeof *session);

    session->line =
        (struct line){.ops = &line_ops, .columns = DEFAULT_COLUMNS, .rows = DEFAULT_ROWS};
    session->sessions = sessions;
    session->connection = connection;
    session->timer = allocated(evtimer_new(bufferevent_get_base(connection), on_timer, session));
    LIST_INSERT_HEAD(&sessions->all, session, link);
    sessions->count++;

    bufferevent_setcb(connection, on_readable, on_written, on_trouble, session);
    bufferevent_setwatermark(connection, EV_WRITE, OUTPUT_RESUME, 0);
    bufferevent_enable(connection, EV_READ);
    session->protocol = options->protocol;
    session->protocol_state = session->protocol->open(&protocol_calls, session);
    session->slave = slave_start(sessions->kernel, &session->line, &options->slave);
    if (!session->slave) {
        line_write(&session->line, apology, sizeof apology - 1);
        line_closed(&session->line, true);
    }
}

struct sessions *sessions_new(struct kernel *kernel)
{
    struct sessions *sessions = allocate(sizeof *sessions);

    sessions->kernel = kernel;
    LIST_INIT(&sessions->all);
    return sessions;
}

size_t sessions_count(const struct sessions *sessions)
{
    return sessions->count;
}

bool sessions_sending(const struct sessions *sessions)
{
    const struct session *session;

    LIST_FOREACH (session, &sessions->all, link)
        if (unsent(session) > 0)
            return true;
    return false;
}

void sessions_free(struct sessions *sessions)
{
    for (struct session *session = LIST_FIRST(&sessions->all), *next; session; session = next) {
        next = LIST_NEXT(session, link);
        free_session(session);
    }
    free(sessions);
}

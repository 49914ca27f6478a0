/*
 * A session has a connection and a slave, and either may end first. It is freed when both have,
 * and only from a libevent callback of its own, never under the kernel or the protocol.
 */
#include "sessions/session.h"

#include "kernel/timer.h"
#include "sessions/connection.h"
#include "sessions/idle.h"
#include "sessions/pacer.h"
#include "sessions/socket.h"
#include "sessions/typeahead.h"
#include "storage/base/alloc.h"

#include <event2/buffer.h>
#include <event2/event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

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
    CLOSING_SECONDS = 5,
};

/* How far a program may run ahead of a slow line. */
#define PACED_LEAD (SECOND / 4)

static const struct timeval hang_up_check = {.tv_usec = 250000};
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
    struct pacer *pacer; /* NULL at full speed. */
    struct idle *idle;
    void (*notify)(void *argument, enum session_event event);
    void *argument;
    bool paused, congested, hung_up;
};

static void tell_owner(const struct session *session, enum session_event event)
{
    if (session->notify)
        session->notify(session->argument, event);
}

static void free_session(struct session *session)
{
    if (session->connection)
        bufferevent_free(session->connection);
    session->protocol->close(session->protocol_state);
    event_free(session->timer);
    typeahead_clear(&session->typeahead);
    pacer_free(session->pacer);
    idle_free(session->idle);
    LIST_REMOVE(session, link);
    session->sessions->count--;
    tell_owner(session, SESSION_ENDED);
    free(session);
}

static size_t unsent(const struct session *session)
{
    if (!session->connection)
        return 0;
    return evbuffer_get_length(bufferevent_get_output(session->connection)) +
           (session->pacer ? pacer_held(session->pacer) : 0);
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
    /* Word of what has been shown comes with the input, so none can be awaited in a pause. */
    size_t unshown = session->protocol->unshown && !pause
                         ? session->protocol->unshown(session->protocol_state)
                         : 0;
    bool congest = (unshown > output ? unshown : output) >
                       (session->congested ? OUTPUT_RESUME : OUTPUT_CONGESTED) ||
                   (session->pacer && pacer_backlog(session->pacer) > PACED_LEAD);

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

    if (session->connection && session->pacer)
        pacer_add(session->pacer, bytes, count);
    else if (session->connection)
        bufferevent_write(session->connection, bytes, count);
}

static void typed(void *user, const uint8_t *bytes, size_t count)
{
    struct session *session = user;

    idle_note_activity(session->idle);
    typeahead_add(&session->typeahead, bytes, count);
}

static void interrupted(void *user)
{
    struct session *session = user;

    typeahead_flush(&session->typeahead);
    slave_break(session->slave);
}

static void resized(void *user, uint16_t columns, uint16_t rows)
{
    struct session *session = user;

    session->line.columns = columns ? columns : DEFAULT_COLUMNS;
    session->line.rows = rows ? rows : DEFAULT_ROWS;
}

static void identified(void *user, const char *terminal_type)
{
    struct session *session = user;

    terminal_set_type(&session->terminal, terminal_type);
}

static const struct protocol_user protocol_calls = {
    transmit, typed, interrupted, resized, identified,
};

static void on_readable(struct bufferevent *connection, void *argument)
{
    struct session *session = argument;
    const char *fault = NULL;
    uint8_t bytes[READ_SIZE];
    size_t count;

    while (!fault && (count = bufferevent_read(connection, bytes, sizeof bytes)) > 0)
        if (session->slave)
            fault = session->protocol->receive(session->protocol_state, bytes, count);
    if (fault) {
        connection_flush(connection);
        drop(session, fault);
    } else if (session->slave) {
        typeahead_deliver(&session->typeahead);
        regulate(session);
    }
}

static void finish_if_sent(struct session *session)
{
    if (unsent(session) == 0)
        connection_end_output(session->connection);
}

static void on_written(struct bufferevent *connection, void *argument)
{
    struct session *session = argument;

    (void)connection;
    if (session->terminal.transparent)
        idle_note_activity(session->idle);
    if (session->slave)
        regulate(session);
    else
        finish_if_sent(session);
}

static void on_paced(void *argument, struct evbuffer *queue, size_t count)
{
    struct session *session = argument;

    if (!session->connection) {
        evbuffer_drain(queue, count);
        return;
    }
    evbuffer_remove_buffer(queue, bufferevent_get_output(session->connection), count);
    regulate(session);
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

/* A slow line gets its bytes one by one, since a protocol's frame shows only when it is whole. */
static void show(void *argument, const uint8_t *bytes, size_t count)
{
    struct session *session = argument;
    size_t step = session->pacer ? 1 : count;

    for (size_t at = 0; at < count; at += step)
        session->protocol->send(session->protocol_state, bytes + at, step);
}

static void line_write(struct line *line, const uint8_t *bytes, size_t count)
{
    struct session *session = CONTAINER_OF(line, struct session, line);

    terminal_output(&session->terminal, bytes, count, show, session);
    if (session->pacer)
        pacer_charge(session->pacer, count);
    regulate(session);
}

/* For the session's own words. Ends each line, and the last, with CR LF. */
static void say(struct session *session, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\r\n");

        line_write(&session->line, (const uint8_t *)text, length);
        line_write(&session->line, (const uint8_t *)"\r\n", 2);
        text += length;
        text += *text == '\r';
        text += *text == '\n';
    }
}

/* Words in the middle of a transfer would be taken for data. */
static void interject(struct session *session, const char *text)
{
    if (session->slave && !session->hung_up && !session->terminal.transparent) {
        struct screen programs = session->terminal.screen; /* It may be within a sequence. */

        session->terminal.screen = (struct screen){0};
        say(session, "\n");
        say(session, text);
        session->terminal.screen = programs;
    }
}

void session_hang_up(struct session *session, const char *farewell, const char *reason)
{
    if (farewell)
        interject(session, farewell);
    session->hung_up = true;
    if (session->slave)
        slave_hang_up(session->slave, reason);
}

void session_dismiss(struct session *session, const char *farewell, const char *reason)
{
    if (!session->connection)
        return;
    pacer_free(session->pacer);
    session->pacer = NULL;
    session_hang_up(session, farewell, reason);
    connection_flush(session->connection);
    drop(session, reason);
}

static void on_idle(void *session, unsigned seconds_left)
{
    char warning[80];

    if (seconds_left == 0) {
        session_hang_up(session, "The line was idle for too long. Goodbye.", "idle");
        return;
    }
    snprintf(warning, sizeof warning, "\aAre you there? Press a key within %u second%s to stay on.",
             seconds_left, seconds_left == 1 ? "" : "s");
    interject(session, warning);
}

static void line_notify(struct line *line, enum line_event event)
{
    struct session *session = CONTAINER_OF(line, struct session, line);

    terminal_notify(&session->terminal, event);
    switch (event) {
    case LINE_LOGGED_ON:
        tell_owner(session, SESSION_LOGGED_ON);
        break;
    case LINE_LOGGED_OFF:
        tell_owner(session, SESSION_LOGGED_OFF);
        break;
    case LINE_LOGON_FAILED:
        tell_owner(session, SESSION_LOGON_FAILED);
        break;
    case LINE_TRANSPARENT:
    case LINE_TRANSLATED:
        if (session->protocol->set_binary)
            session->protocol->set_binary(session->protocol_state, event == LINE_TRANSPARENT);
        break;
    case LINE_HAS_ROOM:
        if (session->connection)
            typeahead_deliver(&session->typeahead);
        regulate(session);
        break;
    case LINE_PROGRAM_ENDED:
        break;
    }
}

static void line_closed(struct line *line, bool failed)
{
    struct session *session = CONTAINER_OF(line, struct session, line);
    struct timeval closing_deadline = {
        .tv_sec = CLOSING_SECONDS + (session->pacer ? pacer_backlog(session->pacer) / SECOND : 0),
    };

    (void)failed;
    session->slave = NULL;
    typeahead_clear(&session->typeahead);
    evtimer_add(session->timer, session->connection ? &closing_deadline : &at_once);
    if (session->connection) {
        if (session->protocol->finish)
            session->protocol->finish(session->protocol_state);
        bufferevent_enable(session->connection, EV_READ);
        finish_if_sent(session);
    }
}

static bool line_terminal(struct line *line, struct terminal_names *names)
{
    return terminal_exchange_names(&CONTAINER_OF(line, struct session, line)->terminal, names);
}

static const struct line_ops line_ops = {
    .write = line_write,
    .notify = line_notify,
    .closed = line_closed,
    .terminal = line_terminal,
};

struct session *session_start(struct sessions *sessions, struct bufferevent *connection,
                              const struct session_options *options)
{
    struct event_base *base = bufferevent_get_base(connection);
    struct session *session = allocate(sizeof *session);

    session->line = (struct line){
        .ops = &line_ops,
        .columns = DEFAULT_COLUMNS,
        .rows = DEFAULT_ROWS,
        .baud = options->baud,
    };
    session->sessions = sessions;
    session->connection = connection;
    session->timer = allocated(evtimer_new(base, on_timer, session));
    session->terminal.settings = options->terminal;
    session->pacer = options->baud ? pacer_new(base, options->baud, on_paced, session) : NULL;
    session->idle = idle_new(base, options->idle_seconds, on_idle, session);
    LIST_INSERT_HEAD(&sessions->all, session, link);
    sessions->count++;

    bufferevent_setcb(connection, on_readable, on_written, on_trouble, session);
    bufferevent_setwatermark(connection, EV_WRITE, OUTPUT_RESUME, 0);
    bufferevent_enable(connection, EV_READ);
    session->protocol = options->protocol;
    session->protocol_state =
        session->protocol->open(&protocol_calls, session, options->protocol_argument);
    session->slave = slave_start(sessions->kernel, &session->line, &options->slave);
    session->typeahead =
        (struct typeahead){.base = base, .terminal = &session->terminal, .slave = session->slave};
    if (!session->slave) {
        say(session, "The system cannot take your call now. Please try later.");
        line_closed(&session->line, true);
    } else if (options->banner && *options->banner) {
        say(session, options->banner);
        terminal_end_banner(&session->terminal);
    }
    if (evbuffer_get_length(bufferevent_get_input(connection)) > 0)
        bufferevent_trigger(connection, EV_READ, BEV_TRIG_DEFER_CALLBACKS);
    session->notify = options->notify;
    session->argument = options->argument;
    return session;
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

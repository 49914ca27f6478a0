#include "admin/request.h"

#include "admin/wire.h"
#include "kernel/timer.h"
#include "sessions/socket.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <stdlib.h>
#include <string.h>

enum {
    REQUEST_LIMIT = 64 * 1024,
    OUTPUT_WAIT = 64 * 1024,
    OUTPUT_LIMIT = 1024 * 1024,
};

static const struct timeval patience = {.tv_sec = 10};
static const struct timeval hang_up_check = {.tv_usec = 250000};

static const json_t *argument_named(const struct request *request, const char *name)
{
    return json_object_get(json_object_get(request->body, "arguments"), name);
}

const char *request_text(const struct request *request, const char *name, const char *absent)
{
    const json_t *value = argument_named(request, name);

    return value ? json_string_value(value) : absent;
}

json_int_t request_number(const struct request *request, const char *name, json_int_t absent)
{
    const json_t *value = argument_named(request, name);

    return value ? json_integer_value(value) : absent;
}

bool request_flag(const struct request *request, const char *name)
{
    return json_is_true(argument_named(request, name));
}

static size_t unsent(const struct request *request)
{
    if (!request->connection)
        return 0;
    return evbuffer_get_length(bufferevent_get_output(request->connection));
}

static int append(const char *bytes, size_t count, void *connection)
{
    return bufferevent_write(connection, bytes, count);
}

static void reply(struct request *request, json_t *object)
{
    if (request->connection) {
        json_dump_callback(object, append, request->connection, JSON_COMPACT);
        append("\n", 1, request->connection);
    }
    json_decref(object);
}

bool request_offer(struct request *request, json_t *row)
{
    if (unsent(request) >= OUTPUT_LIMIT) {
        json_decref(row);
        return false;
    }
    reply(request, json_pack("{so}", "row", row));
    return true;
}

bool request_is_behind(const struct request *request)
{
    return unsent(request) >= OUTPUT_WAIT;
}

bool request_send(struct request *request, json_t *row)
{
    request_offer(request, row);
    while (request_is_behind(request) && request_wait(request))
        continue;
    return !request->cancelled;
}

/* False until a line is whole, or too long. `*object` is NULL if it is no JSON. */
static bool read_line(struct bufferevent *connection, size_t flags, json_t **object)
{
    struct evbuffer *input = bufferevent_get_input(connection);
    size_t length;
    char *line = evbuffer_readln(input, &length, EVBUFFER_EOL_LF);

    *object = NULL;
    if (!line)
        return evbuffer_get_length(input) >= REQUEST_LIMIT;
    *object = json_loadb(line, length, flags, NULL);
    free(line);
    return true;
}

json_t *request_take(struct request *request)
{
    json_t *object = NULL;

    if (request->cancelled || !read_line(request->connection, JSON_ALLOW_NUL, &object))
        return NULL;
    if (!object) {
        request_cancel(request);
        return NULL;
    }
    bufferevent_enable(request->connection, EV_READ);
    evtimer_del(request->paused);
    return object;
}

json_t *request_receive(struct request *request)
{
    json_t *object;

    while (!(object = request_take(request)) && request_wait(request))
        continue;
    return object;
}

void request_note(struct request *request, const char *text)
{
    reply(request, json_pack("{so}", "note", wire_text(text)));
}

bool request_wait(struct request *request)
{
    struct pending pending;

    if (!request->cancelled) {
        request->waiter = pending_start(&pending, request->process);
        pending_wait(&pending);
    }
    return !request->cancelled;
}

void request_wake(struct request *request)
{
    struct completion *waiter = request->waiter;

    request->waiter = NULL;
    if (waiter)
        waiter->done(waiter, 0);
}

static void on_deadline(evutil_socket_t none, short what, void *request)
{
    (void)none;
    (void)what;
    request_wake(request);
}

bool request_wait_until(struct request *request, int64_t deadline)
{
    int64_t now = time_now(), left = deadline > now ? deadline - now : 0;
    struct event *timer = allocated(evtimer_new(request->host->base, on_deadline, request));

    event_add(timer, &(struct timeval){left / SECOND, left % SECOND});
    request_wait(request);
    event_free(timer);
    return !request->cancelled;
}

void request_cancel(struct request *request)
{
    request->cancelled = true;
    request_wake(request);
}

enum outcome request_end(struct request *request, enum outcome outcome, const char *format, ...)
{
    va_list values;

    va_start(values, format);
    vsnprintf(request->message, sizeof request->message, format, values);
    va_end(values);
    return outcome;
}

void request_audit_with(struct request *request, const char *account, unsigned slave,
                        const char *format, ...)
{
    struct syslog_entry entry = {.event = "operator", .user = -1, .slave = (int)slave};
    char *end = stpcpy(entry.detail, request->command->name);
    va_list values;

    snprintf(entry.account, sizeof entry.account, "%s", account);
    va_start(values, format);
    if (vsnprintf(end + 1, sizeof entry.detail - (size_t)(end + 1 - entry.detail), format, values))
        *end = ' ';
    va_end(values);
    syslog_add(request->host->services.database, &entry);
}

void request_audit(struct request *request, const char *account, unsigned slave)
{
    request_audit_with(request, account, slave, "%s", "");
}

/* A daemon that stops may not come round its loop again. */
static void close_connection(struct bufferevent *connection)
{
    struct evbuffer *output = bufferevent_get_output(connection);

    evbuffer_unfreeze(output, true);
    evbuffer_write(output, bufferevent_getfd(connection));
    bufferevent_free(connection);
}

void request_free(struct request *request)
{
    if (request->connection)
        close_connection(request->connection);
    event_free(request->paused);
    LIST_REMOVE(request, link);
    json_decref(request->body);
    free(request);
}

static void on_trouble(struct bufferevent *connection, short what, void *argument)
{
    struct request *request = argument;

    (void)what;
    bufferevent_free(connection);
    request->connection = NULL;
    evtimer_del(request->paused);
    if (request->command)
        request_cancel(request);
    else
        request_free(request);
}

static void on_written(struct bufferevent *connection, void *argument)
{
    struct request *request = argument;

    (void)connection;
    if (request->command)
        request_wake(request);
    else
        request_free(request);
}

/* The end of a connection that is not being read raises no event. */
static void on_paused(evutil_socket_t none, short what, void *argument)
{
    struct request *request = argument;

    (void)none;
    if (socket_hung_up(bufferevent_getfd(request->connection)))
        on_trouble(request->connection, what, request);
    else
        evtimer_add(request->paused, &hang_up_check);
}

/* At its watermark, libevent would call this over and over. */
static void on_input(struct bufferevent *connection, void *argument)
{
    struct request *request = argument;

    if (evbuffer_get_length(bufferevent_get_input(connection)) >= REQUEST_LIMIT) {
        bufferevent_disable(connection, EV_READ);
        evtimer_add(request->paused, &hang_up_check);
    }
    request_wake(request);
}

static void conclude(struct request *request, enum outcome outcome)
{
    request->command = NULL;
    reply(request, json_pack("{siso}", "outcome", outcome, "message", wire_text(request->message)));
    if (!request->connection)
        request_free(request);
}

static bool turn_is_taken(const struct request_list *list)
{
    const struct request *request;

    LIST_FOREACH (request, list, link)
        if (request->has_turn)
            return true;
    return false;
}

static enum outcome run_in_turn(struct request *request)
{
    struct request *other;

    while (turn_is_taken(request->list))
        if (!request_wait(request))
            return request_end(request, OUTCOME_FAILED, "the daemon is stopping");
    request->has_turn = true;

    enum outcome outcome = request->command->run(request);

    request->has_turn = false;
    LIST_FOREACH (other, request->list, link)
        request_wake(other);
    return outcome;
}

static void run(struct process *process, void *argument)
{
    struct request *request = argument;
    const struct command *command = request->command;

    request->process = process;
    conclude(request, command->takes_turns ? run_in_turn(request) : command->run(request));
}

/* Unless the task has started, returns why not. */
static enum outcome start(struct request *request)
{
    const char *name;
    json_t *arguments = NULL;

    if (json_unpack(request->body, "{sss?o}", "command", &name, "arguments", &arguments) != 0 ||
        (arguments && !json_is_object(arguments)))
        return request_end(request, OUTCOME_BAD_USAGE,
                           "a request is a JSON object with \"command\" and \"arguments\", on one "
                           "line of less than %d bytes",
                           REQUEST_LIMIT);
    request->command = command_find(name);
    if (!request->command)
        return request_end(request, OUTCOME_BAD_USAGE,
                           "the daemon has no command \"%s\"; if it was upgraded, restart it",
                           name);
    if (!command_check(request->command, arguments, request->message, sizeof request->message))
        return OUTCOME_BAD_USAGE;
    if (!kernel_start_task(request->host->kernel, run, request))
        return request_end(request, OUTCOME_FAILED, "the daemon is stopping, or out of memory");
    request->message[0] = '\0';
    return OUTCOME_DONE;
}

static void on_request(struct bufferevent *connection, void *argument)
{
    struct request *request = argument;

    if (!read_line(connection, 0, &request->body))
        return;
    on_input(connection, request);
    bufferevent_setcb(connection, on_input, on_written, on_trouble, request);
    bufferevent_set_timeouts(connection, NULL, NULL);

    enum outcome outcome = start(request);

    if (outcome != OUTCOME_DONE)
        conclude(request, outcome);
}

void request_open(struct event_base *base, int socket, const struct control_host *host,
                  struct request_list *list)
{
    struct request *request = allocate(sizeof *request);

    request->host = host;
    request->list = list;
    request->connection = allocated(bufferevent_socket_new(base, socket, BEV_OPT_CLOSE_ON_FREE));
    request->paused = allocated(evtimer_new(base, on_paused, request));
    LIST_INSERT_HEAD(list, request, link);
    bufferevent_setcb(request->connection, on_request, NULL, on_trouble, request);
    bufferevent_setwatermark(request->connection, EV_READ, 0, REQUEST_LIMIT);
    bufferevent_set_timeouts(request->connection, &patience, NULL);
    bufferevent_enable(request->connection, EV_READ);
}

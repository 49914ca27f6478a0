#include "admin/turboctl/exchange.h"

#include "admin/wire.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void exchange_end_input(struct exchange *exchange)
{
    exchange->input = -1;
    link_send(&exchange->link, wire_data("", 0));
}

static const struct manner *manner_of(const struct command *command)
{
    static const struct manner plain = {0}, one_frame = {.requested = exchange_end_input};
    static const struct {
        const struct command *command;
        const struct manner *manner;
    } manners[] = {
        {&command_run, &manner_run},           {&command_watch, &manner_watch},
        {&command_put, &manner_put},           {&command_get, &manner_get},
        {&command_shutdown, &manner_shutdown}, {&command_console, &one_frame},
    };

    for (size_t i = 0; i < COUNT_OF(manners); i++)
        if (manners[i].command == command)
            return manners[i].manner;
    return &plain;
}

void exchange_show_plain(struct exchange *exchange, const uint8_t *bytes, size_t count)
{
    char *text = transcript_of(&exchange->transcript, bytes, count);

    fputs(text, stdout);
    free(text);
}

static bool is_stream(const struct invocation *invocation)
{
    return invocation->command->layout == LAYOUT_STREAM ||
           json_is_true(json_object_get(invocation->arguments, "follow"));
}

static void take_row(struct exchange *exchange, json_t *row)
{
    const struct invocation *invocation = exchange->invocation;
    size_t count;
    uint8_t *bytes = exchange->manner->received ? wire_bytes(row, &count) : NULL;

    if (is_stream(invocation) && invocation->json) {
        if (!bytes || count > 0)
            output_json(row);
    } else if (bytes) {
        exchange->manner->received(exchange, bytes, count);
    } else if (invocation->command->layout == LAYOUT_STREAM) {
        output_line(invocation->command->columns, row);
    } else {
        json_array_append(exchange->rows, row);
    }
    free(bytes);
}

/* Returns the closing reply, if that is among those that have come. */
static json_t *take_replies(struct exchange *exchange)
{
    json_t *reply;

    while ((reply = link_next(&exchange->link)) && !json_object_get(reply, "outcome")) {
        const char *note = json_string_value(json_object_get(reply, "note"));

        if (note)
            output_remark("%s", note);
        else
            take_row(exchange, json_object_get(reply, "row"));
        json_decref(reply);
    }
    if (is_stream(exchange->invocation) && json_array_size(exchange->rows) > 0) {
        output_table(exchange->invocation->command->columns, exchange->rows, &exchange->widths);
        json_array_clear(exchange->rows);
    }
    return reply;
}

static json_t *closing_of(enum outcome outcome, const char *message)
{
    return json_pack("{siso}", "outcome", outcome, "message", wire_text(message));
}

static bool pass_input(struct exchange *exchange)
{
    uint8_t bytes[WIRE_DATA_SIZE];
    ssize_t got = read(exchange->input, bytes, sizeof bytes);
    size_t count = got > 0 ? (size_t)got : 0;

    if (got < 0 && (errno == EINTR || errno == EAGAIN))
        return true;
    if (got < 0 && exchange->manner == &manner_put) {
        output_remark("cannot read the file: %s; nothing was changed", strerror(errno));
        return false;
    }
    if (exchange->manner->sending && !exchange->manner->sending(exchange, bytes, &count))
        return false;
    if (count > 0)
        link_send(&exchange->link, wire_data(bytes, count));
    if (got <= 0)
        exchange_end_input(exchange);
    return true;
}

/* Input is read only when the socket has room, so that the daemon's output is never held up. */
static json_t *converse(struct exchange *exchange)
{
    json_t *closing = NULL;
    bool has_room = false;

    while (!closing) {
        struct pollfd waits[] = {
            {exchange->link.socket, POLLIN | (exchange->input >= 0 && !has_room ? POLLOUT : 0), 0},
            {has_room ? exchange->input : -1, POLLIN, 0},
        };

        if (fflush(stdout) != 0)
            return closing_of(OUTCOME_FAILED, "");
        poll(waits, COUNT_OF(waits), -1);
        if (waits[1].revents && !pass_input(exchange))
            return closing_of(OUTCOME_FAILED, "");
        has_room = !waits[1].revents && (has_room || waits[0].revents & POLLOUT);
        if (waits[0].revents & ~POLLOUT && !link_read(&exchange->link))
            return closing_of(OUTCOME_NO_DAEMON, "the daemon stopped before it had answered");
        closing = take_replies(exchange);
    }
    return closing;
}

static void show_result(struct exchange *exchange, const char *message)
{
    const struct command *command = exchange->invocation->command;
    const json_t *rows = exchange->rows;

    if (exchange->invocation->json)
        output_json(command->layout == LAYOUT_TABLE ? rows : json_array_get(rows, 0));
    else if (command->layout == LAYOUT_TABLE)
        output_table(command->columns, rows, &exchange->widths);
    else if (command->layout == LAYOUT_RECORD)
        output_record(command->columns, json_array_get(rows, 0));
    else
        puts(message);
}

static json_t *request(struct exchange *exchange)
{
    const struct invocation *invocation = exchange->invocation;

    if (!link_open(&exchange->link, invocation->folder, invocation->command,
                   invocation->arguments)) {
        link_explain(invocation->folder);
        return closing_of(OUTCOME_NO_DAEMON, "");
    }
    if (exchange->manner->requested)
        exchange->manner->requested(exchange);

    json_t *closing = converse(exchange);

    link_close(&exchange->link);
    return closing;
}

enum outcome exchange_perform(const struct invocation *invocation)
{
    const struct manner *manner = manner_of(invocation->command);
    struct exchange exchange = {
        .invocation = invocation, .manner = manner, .input = -1, .daemon = -1};

    if (manner->prepare && !manner->prepare(&exchange))
        return errno == ENOENT ? OUTCOME_NOT_FOUND : OUTCOME_FAILED;
    exchange.rows = json_array();

    json_t *closing = request(&exchange);
    const char *message = "";
    int outcome = OUTCOME_FAILED;

    json_unpack(closing, "{siss}", "outcome", &outcome, "message", &message);
    if (manner->finish && !manner->finish(&exchange, (enum outcome)outcome))
        outcome = OUTCOME_FAILED;
    else if (outcome == OUTCOME_DONE && !is_stream(invocation) && !exchange.quiet)
        show_result(&exchange, message);
    else if (*message && !(outcome == OUTCOME_DONE && exchange.quiet))
        output_remark("%s", message);
    json_decref(closing);
    json_decref(exchange.rows);
    return (enum outcome)outcome;
}

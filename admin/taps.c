/* Commands that look over a caller's shoulder: trace and watch. */
#include "admin/slaves.h"
#include "admin/transcript.h"
#include "admin/wire.h"

#include <stdlib.h>
#include <string.h>

/* A caller is never made to wait for the operator's terminal: what does not fit is counted. */
struct tap {
    const struct tap_kind *kind;
    struct request *request;
    struct transcript transcript;
    unsigned long missed;
    bool ended;
};

struct tap_kind {
    const char *key, *gap; /* Of a row, and the text that stands for what was left out. */
    const char *noun, *participle, *note;
    bool (*connect)(struct slave *slave, struct tap *tap); /* NULL disconnects. */
};

static void admit_gap(struct tap *tap)
{
    const struct tap_kind *kind = tap->kind;

    if (tap->missed > 0 &&
        request_offer(tap->request, json_pack("{sosI}", kind->key,
                                              json_sprintf("(%lu %s", tap->missed, kind->gap),
                                              "missed", (json_int_t)tap->missed)))
        tap->missed = 0;
}

static void offer(struct tap *tap, json_t *text, size_t count)
{
    if (tap->missed > 0 || !request_offer(tap->request, json_pack("{sO}", tap->kind->key, text)))
        tap->missed += count;
    json_decref(text);
}

static void end(struct tap *tap)
{
    tap->ended = true;
    request_wake(tap->request);
}

static enum outcome listen_in(struct request *request, const struct tap_kind *kind)
{
    struct tap tap = {.kind = kind, .request = request};
    struct slave_status status;
    struct slave *slave = slaves_named(request, &status);

    if (!slave)
        return OUTCOME_NOT_FOUND;
    if (!kind->connect(slave, &tap))
        return request_end(request, OUTCOME_FAILED,
                           "slave %u is being %s already; end that %s first", status.number,
                           kind->participle, kind->noun);
    request_audit(request, status.account, status.number);
    request_note(request, kind->note);
    while ((!tap.ended || tap.missed > 0) && request_wait(request))
        admit_gap(&tap);
    if (!tap.ended)
        kind->connect(slave, NULL);
    return request_end(request, OUTCOME_DONE, "slave %u has ended", status.number);
}

static void on_call(void *tap, const char *line)
{
    if (line)
        offer(tap, wire_text(line), 1);
    else
        end(tap);
}

static bool connect_trace(struct slave *slave, struct tap *tap)
{
    return slave_trace(slave, tap ? on_call : NULL, tap);
}

static enum outcome trace_slave(struct request *request)
{
    static const struct tap_kind trace = {
        .key = "call",
        .gap = "calls left out: the reader was too slow)",
        .noun = "trace",
        .participle = "traced",
        .note = "tracing; CTRL-C stops",
        .connect = connect_trace,
    };

    return listen_in(request, &trace);
}

const struct command command_trace = {
    .name = "trace",
    .summary = "Show a slave's system calls as it makes them",
    .details = "Runs until the slave ends or you press CTRL-C. The trace is noted in SYSLOG.",
    .parameters = (const struct parameter[]){{SLAVE_PARAMETER, .positional = true}, {0}},
    .layout = LAYOUT_STREAM,
    .columns = (const struct column[]){{"call", "CALL", COLUMN_PLAIN}, {0}},
    .run = trace_slave,
};

static void on_output(void *argument, const uint8_t *bytes, size_t count)
{
    struct tap *tap = argument;

    if (!bytes) {
        end(tap);
        return;
    }

    char *text = transcript_of(&tap->transcript, bytes, count);

    if (*text)
        offer(tap, json_string(text), count);
    free(text);
}

static bool connect_watch(struct slave *slave, struct tap *tap)
{
    return slave_watch(slave, tap ? on_output : NULL, tap);
}

static enum outcome watch_slave(struct request *request)
{
    static const struct tap_kind watch = {
        .key = "data",
        .gap = "bytes left out: the reader was too slow)\r\n",
        .noun = "watch",
        .participle = "watched",
        .note = "watching; CTRL-C stops",
        .connect = connect_watch,
    };

    return listen_in(request, &watch);
}

const struct command command_watch = {
    .name = "watch",
    .summary = "Show what a caller's screen gets from now on, as plain text",
    .details = "Runs until the slave ends or you press CTRL-C. The watch is noted in SYSLOG.",
    .parameters = (const struct parameter[]){{SLAVE_PARAMETER, .positional = true},
                                             {CONNECTED_PARAMETER},
                                             {0}},
    .layout = LAYOUT_STREAM,
    .run = watch_slave,
};

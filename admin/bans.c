/* Commands about who may not call: ban, unban and bans. */
#include "sessions/bans.h"

#include "admin/request.h"
#include "admin/wire.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MINUTE = 60,
    MOST_MINUTES = 100000000,
};

#define ADDRESS_PARAMETER                                                                          \
    {                                                                                              \
        "address", PARAMETER_TEXT, "ADDRESS",                                                      \
            "An IP address, or a network such as 192.0.2.0/24. An IPv6 address means its /64",     \
            .positional = true                                                                     \
    }

static bool take_network(struct request *request, struct cidr *network)
{
    const char *text = request_text(request, "address", "");

    if (!cidr_parse(network, text)) {
        request_end(request, OUTCOME_BAD_USAGE,
                    "\"%s\" is neither an IP address nor a network such as 192.0.2.0/24", text);
        return false;
    }
    if (!strchr(text, '/'))
        *network = cidr_origin(network);
    return true;
}

static json_t *ban_row(const struct ban *ban)
{
    const struct ban_terms *terms = &ban->terms;
    char network[CIDR_TEXT_SIZE];

    return json_pack("{sssIsosbso}", "address", cidr_format(&ban->network, network), "since",
                     (json_int_t)terms->since, "until",
                     terms->until == BAN_FOR_EVER ? json_null() : json_integer(terms->until),
                     "automatic", terms->automatic, "reason", wire_text(terms->reason));
}

static enum outcome add_ban(struct request *request)
{
    json_int_t minutes = request_number(request, "minutes", 0);
    const char *reason = request_text(request, "reason", "");
    struct ban ban = {.terms.since = time(NULL)};
    char network[CIDR_TEXT_SIZE];

    if (!take_network(request, &ban.network))
        return OUTCOME_BAD_USAGE;
    if (snprintf(ban.terms.reason, BAN_REASON_SIZE, "%s", reason) >= BAN_REASON_SIZE)
        return request_end(request, OUTCOME_BAD_USAGE, "the reason may have %d characters at most",
                           BAN_REASON_SIZE - 1);
    ban.terms.until = minutes ? ban.terms.since + minutes * MINUTE : BAN_FOR_EVER;
    if (!bans_add(request->host->bans, &ban))
        return request_end(request, OUTCOME_FAILED,
                           "there are %d bans already; lift some, and ban whole networks instead",
                           MAX_BANS);
    process_await_database(request->process);
    request_send(request, ban_row(&ban));
    return request_end(request, OUTCOME_DONE, "%s is banned", cidr_format(&ban.network, network));
}

const struct command command_ban = {
    .name = "ban",
    .summary = "Hang up on an address or a network, and refuse its calls",
    .details = "The ban outlasts a restart, and holds for exempt addresses too.",
    .parameters =
        (const struct parameter[]){
            ADDRESS_PARAMETER,
            {"minutes", PARAMETER_NUMBER, "N", "For how long (default: until it is lifted)",
             .least = 1, .most = MOST_MINUTES},
            {"reason", PARAMETER_TEXT, "TEXT", "A note for \"turboctl bans\" and SYSLOG",
             .positional = false},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .run = add_ban,
};

static enum outcome lift_bans(struct request *request)
{
    struct cidr network;
    char text[CIDR_TEXT_SIZE], wider_text[CIDR_TEXT_SIZE];

    if (!take_network(request, &network))
        return OUTCOME_BAD_USAGE;

    size_t lifted = bans_lift(request->host->bans, &network);

    process_await_database(request->process);
    cidr_format(&network, text);
    if (lifted > 0)
        request_send(request, json_pack("{sssI}", "address", text, "lifted", (json_int_t)lifted));

    const struct ban *wider = bans_find(request->host->bans, &network, true);

    if (wider)
        return request_end(request, OUTCOME_FAILED, "%s is still banned as part of %s; unban that",
                           text, cidr_format(&wider->network, wider_text));
    if (lifted == 0)
        return request_end(request, OUTCOME_NOT_FOUND,
                           "%s is not banned; \"turboctl bans\" lists those that are", text);
    return request_end(request, OUTCOME_DONE, "%s is no longer banned", text);
}

const struct command command_unban = {
    .name = "unban",
    .summary = "Lift the ban of an address, or every ban within a network",
    .parameters = (const struct parameter[]){ADDRESS_PARAMETER, {0}},
    .layout = LAYOUT_MESSAGE,
    .run = lift_bans,
};

/* It sends a copy, since the table may change while it waits for the client. */
static enum outcome list_bans(struct request *request)
{
    struct bans *bans = request->host->bans;

    bans_expire(bans);

    size_t count = bans->count;
    struct ban *copy = allocate((count + 1) * sizeof *copy);

    memcpy(copy, bans->all, count * sizeof *copy);
    for (size_t i = 0; i < count && request_send(request, ban_row(&copy[i])); i++)
        continue;
    free(copy);
    return OUTCOME_DONE;
}

const struct command command_bans = {
    .name = "bans",
    .summary = "List the bans in force",
    .parameters = command_no_parameters,
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"address", "ADDRESS", COLUMN_PLAIN},
            {"since", "SINCE", COLUMN_TIME},
            {"until", "UNTIL", COLUMN_TIME},
            {"automatic", "AUTOMATIC", COLUMN_PLAIN},
            {"reason", "REASON", COLUMN_PLAIN},
            {0},
        },
    .run = list_bans,
};

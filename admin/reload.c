#include "admin/reload.h"

#include "storage/base/alloc.h"

struct complaints {
    struct reporter reporter;
    struct request *request;
};

static void pass_on(struct reporter *reporter, const char *line)
{
    request_note(CONTAINER_OF(reporter, struct complaints, reporter)->request, line);
}

bool reload_with_notes(struct request *request)
{
    struct complaints complaints = {{pass_on}, request};

    return request->host->reload(request->host, &complaints.reporter);
}

static enum outcome reload(struct request *request)
{
    if (!reload_with_notes(request))
        return request_end(request, OUTCOME_FAILED,
                           "the old configuration is still in force; correct turbod.conf, and "
                           "reload again");
    request_audit(request, "", 0);
    request_send(request, json_pack("{sb}", "reloaded", true));
    return request_end(request, OUTCOME_DONE, "Reloaded turbod.conf.");
}

const struct command command_reload = {
    .name = "reload",
    .summary = "Read turbod.conf again, as SIGHUP does",
    .details = "Callers stay on. If the file has a fault, it is shown and nothing changes.",
    .parameters = command_no_parameters,
    .layout = LAYOUT_MESSAGE,
    .takes_turns = true,
    .run = reload,
};

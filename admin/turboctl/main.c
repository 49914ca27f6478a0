/* turboctl: sends one command to the daemon, and shows its answer. */
#include "admin/console/console.h"
#include "admin/turboctl/exchange.h"
#include "admin/turboctl/help.h"
#include "admin/turboctl/import.h"
#include "admin/turboctl/prompt.h"
#include "admin/wire.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* Nobody should type a password twice only to hear that there is no daemon. */
static enum outcome add_password(const struct invocation *invocation)
{
    const struct parameter *parameter = command_parameter(invocation->command, "password");

    if (!parameter || !command_requires(parameter, invocation->arguments))
        return OUTCOME_DONE;

    int socket = wire_connect(invocation->folder);

    if (socket < 0) {
        link_explain(invocation->folder);
        return OUTCOME_NO_DAEMON;
    }
    close(socket);
    if (json_object_set_new(invocation->arguments, parameter->name, prompt_password()) != 0)
        return OUTCOME_FAILED;
    return OUTCOME_DONE;
}

static enum outcome perform(const struct invocation *invocation)
{
    enum outcome outcome = OUTCOME_DONE;

    if (invocation->version) {
        puts("turboctl " PACKAGE_VERSION);
    } else if (!invocation->command) {
        help_overview(invocation->help ? stdout : stderr, invocation->group);
        outcome = invocation->help ? OUTCOME_DONE : OUTCOME_BAD_USAGE;
    } else if (invocation->help) {
        help_command(stdout, invocation->command);
    } else if (invocation->command == &command_console && !invocation->json) {
        outcome = console_run(invocation->folder, invocation->arguments);
    } else if (invocation->command == &command_import) {
        outcome = import_perform(invocation);
    } else {
        outcome = add_password(invocation);
        if (outcome == OUTCOME_DONE)
            outcome = exchange_perform(invocation);
    }
    return outcome;
}

int main(int count, char **words)
{
    struct invocation invocation;
    enum outcome outcome =
        arguments_parse(&invocation, count, words) ? perform(&invocation) : OUTCOME_BAD_USAGE;

    json_decref(invocation.arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        output_remark("cannot write to standard output: %s", strerror(errno));
        return OUTCOME_FAILED;
    }
    return outcome;
}

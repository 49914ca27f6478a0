/* turboctl: sends one command to the daemon, and shows its answer. */
#include "admin/turboctl/arguments.h"
#include "admin/turboctl/help.h"
#include "admin/turboctl/output.h"
#include "admin/turboctl/prompt.h"
#include "admin/wire.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static int reach_daemon(const char *folder)
{
    int socket = wire_connect(folder);

    if (socket >= 0)
        return socket;
    if (errno == ENOENT || errno == ECONNREFUSED)
        output_remark("no daemon is running on %s; start turbod, or name its folder with --data",
                      folder);
    else
        output_remark("%s/" WIRE_SOCKET_NAME ": %s%s", folder, strerror(errno),
                      errno == EACCES ? "; run turboctl as the user who runs turbod" : "");
    return -1;
}

/* Nobody should type a password twice only to hear that there is no daemon. */
static enum outcome add_password(const struct invocation *invocation)
{
    const struct parameter *parameter = command_parameter(invocation->command, "password");

    if (!parameter || !command_requires(parameter, invocation->arguments))
        return OUTCOME_DONE;

    int socket = reach_daemon(invocation->folder);

    if (socket < 0)
        return OUTCOME_NO_DAEMON;
    close(socket);
    if (json_object_set_new(invocation->arguments, parameter->name, prompt_password()) != 0)
        return OUTCOME_FAILED;
    return OUTCOME_DONE;
}

/* A failure shows when the reply is read, and a daemon that refuses us has put its reason there. */
static void send_request(int socket, const struct invocation *invocation)
{
    json_t *request = json_pack("{sssO}", "command", invocation->command->name, "arguments",
                                invocation->arguments);
    char *text = allocated(json_dumps(request, JSON_COMPACT));

    send(socket, text, strlen(text), MSG_NOSIGNAL);
    send(socket, "\n", 1, MSG_NOSIGNAL);
    free(text);
    json_decref(request);
}

static json_t *read_reply(FILE *replies)
{
    char *line = NULL;
    size_t size = 0;
    json_t *reply = getline(&line, &size, replies) > 0 ? json_loads(line, 0, NULL) : NULL;

    free(line);
    return reply;
}

static void take_row(const struct invocation *invocation, json_t *row, json_t *rows)
{
    if (invocation->command->layout != LAYOUT_STREAM) {
        json_array_append(rows, row);
        return;
    }
    if (invocation->json)
        output_json(row);
    else
        output_line(invocation->command->columns, row);
    fflush(stdout);
}

static void show_result(const struct invocation *invocation, const json_t *rows,
                        const char *message)
{
    const struct command *command = invocation->command;

    if (command->layout == LAYOUT_STREAM)
        output_remark("%s", message);
    else if (invocation->json)
        output_json(command->layout == LAYOUT_TABLE ? rows : json_array_get(rows, 0));
    else if (command->layout == LAYOUT_TABLE)
        output_table(command->columns, rows);
    else if (command->layout == LAYOUT_RECORD)
        output_record(command->columns, json_array_get(rows, 0));
    else
        puts(message);
}

/* Returns the closing reply, or NULL if the connection ends first. */
static json_t *gather(const struct invocation *invocation, FILE *replies, json_t *rows)
{
    json_t *reply;

    while ((reply = read_reply(replies)) && !json_object_get(reply, "outcome")) {
        const char *note = json_string_value(json_object_get(reply, "note"));

        if (note)
            output_remark("%s", note);
        else
            take_row(invocation, json_object_get(reply, "row"), rows);
        json_decref(reply);
    }
    return reply;
}

static enum outcome converse(const struct invocation *invocation)
{
    int socket = reach_daemon(invocation->folder);

    if (socket < 0)
        return OUTCOME_NO_DAEMON;
    send_request(socket, invocation);

    FILE *replies = allocated(fdopen(socket, "r"));
    json_t *rows = json_array(), *closing = gather(invocation, replies, rows);
    const char *message = "the daemon stopped before it had answered";
    int outcome = OUTCOME_NO_DAEMON;

    json_unpack(closing, "{siss}", "outcome", &outcome, "message", &message);
    if (outcome == OUTCOME_DONE)
        show_result(invocation, rows, message);
    else
        output_remark("%s", message);
    json_decref(closing);
    json_decref(rows);
    fclose(replies);
    return (enum outcome)outcome;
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
    } else {
        outcome = add_password(invocation);
        if (outcome == OUTCOME_DONE)
            outcome = converse(invocation);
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

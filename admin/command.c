#include "admin/command.h"

#include <string.h>

const struct command *const command_table[] = {
    &command_status,
    &command_metrics,
    &command_console,
    &command_who,
    &command_kick,
    &command_wall,
    &command_watch,
    &command_trace,
    &command_locks,
    &command_log,
    &command_user_add,
    &command_user_passwd,
    &command_user_remove,
    &command_user_list,
    &command_bbs_setup,
    &command_drives,
    &command_mount,
    &command_eject,
    &command_image_create,
    &command_ban,
    &command_unban,
    &command_bans,
    &command_run,
    &command_put,
    &command_get,
    &command_import,
    &command_queue_list,
    &command_queue_hold,
    &command_queue_release,
    &command_queue_move,
    &command_queue_cancel,
    &command_queue_reprint,
    &command_printer_list,
    &command_printer_assign,
    &command_printer_stop,
    &command_printer_go,
    &command_printer_begin,
    &command_printer_terminate,
    &command_printer_offline,
    &command_backup,
    &command_reload,
    &command_shutdown,
    NULL,
};

const struct parameter command_no_parameters[] = {{0}};

const struct command *command_find(const char *name)
{
    const struct command *const *command = command_table;

    while (*command && strcmp((*command)->name, name) != 0)
        command++;
    return *command;
}

const struct parameter *command_parameter(const struct command *command, const char *name)
{
    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++)
        if (strcmp(parameter->name, name) == 0)
            return parameter;
    return NULL;
}

bool command_requires(const struct parameter *parameter, const json_t *arguments)
{
    if (parameter->kind != PARAMETER_PASSWORD)
        return parameter->positional && !parameter->optional;
    return !parameter->unless || !json_is_true(json_object_get(arguments, parameter->unless));
}

bool command_check_value(const struct parameter *parameter, const json_t *value, char *problem,
                         size_t size)
{
    json_int_t number = json_integer_value(value);

    switch (parameter->kind) {
    case PARAMETER_NUMBER:
        snprintf(problem, size, "%s must be a number from %lld to %lld", parameter->name,
                 parameter->least, parameter->most);
        return json_is_integer(value) && number >= parameter->least && number <= parameter->most;
    case PARAMETER_FLAG:
        snprintf(problem, size, "%s must be true or false", parameter->name);
        return json_is_boolean(value);
    default:
        snprintf(problem, size, "%s must be text, and not empty", parameter->name);
        return json_string_length(value) > 0;
    }
}

bool command_check(const struct command *command, json_t *arguments, char *problem, size_t size)
{
    const struct parameter *parameter;
    const char *name;
    json_t *value;

    json_object_foreach (arguments, name, value) {
        parameter = command_parameter(command, name);
        if (!parameter) {
            snprintf(problem, size, "%s takes no argument \"%s\"", command->name, name);
            return false;
        }
        if (!command_check_value(parameter, value, problem, size))
            return false;
    }
    for (parameter = command->parameters; parameter->name; parameter++) {
        if (command_requires(parameter, arguments) &&
            !json_object_get(arguments, parameter->name)) {
            snprintf(problem, size, "%s needs the argument \"%s\"", command->name, parameter->name);
            return false;
        }
    }
    return true;
}

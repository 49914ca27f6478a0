#include "admin/usage.h"
#include "server/flags.h"
#include "server/reference/parts.h"

static void write_parameter(FILE *script, const struct parameter *parameter)
{
    const char *value = parameter->kind == PARAMETER_PATH ? "path" : "text";

    if (parameter->positional)
        fprintf(script, " %s", value);
    else if (parameter->kind == PARAMETER_FLAG)
        fprintf(script, " --%s", parameter->name);
    else if (parameter->kind != PARAMETER_PASSWORD)
        fprintf(script, " --%s=%s", parameter->name, value);
}

static void write_entry(FILE *script, const char *program, const struct command *command)
{
    fprintf(script, "        ['%s%s']='", program, command->name);
    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++)
        write_parameter(script, parameter);
    fputs("'\n", script);
}

void completion_table(FILE *script)
{
    write_entry(script, "", &flags_turbod);
    write_entry(script, "", &usage_turboctl);
    for (const struct command *const *command = command_table; *command; command++)
        write_entry(script, "turboctl ", *command);
}

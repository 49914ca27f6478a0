#include "admin/turboctl/help.h"

#include "admin/turboctl/arguments.h"
#include "admin/usage.h"

void help_overview(FILE *stream, const char *group)
{
    fprintf(stream, "Usage: turboctl [--data DIR] [--json] COMMAND ...\n\n%s.\n\nCommands:\n",
            usage_turboctl.summary);
    for (const struct command *const *command = command_table; *command; command++)
        if (!group || arguments_in_group(*command, group))
            usage_item(stream, (*command)->name, (*command)->summary);
    fputs("\nOptions:\n", stream);
    usage_parameters(stream, &usage_turboctl);
    fputs("\nExit codes: 0 done, 1 failed, 2 bad usage, 3 no daemon, 4 not found.\n", stream);
}

void help_command(FILE *stream, const struct command *command)
{
    fputs("Usage: turboctl ", stream);
    usage_synopsis(stream, command);
    fprintf(stream, "\n%s.\n", command->summary);
    if (command->details)
        fprintf(stream, "%s\n", command->details);
    fputc('\n', stream);
    usage_parameters(stream, command);
    usage_parameters(stream, &usage_turboctl);
}

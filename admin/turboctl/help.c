#include "admin/turboctl/help.h"

#include "admin/turboctl/arguments.h"
#include "admin/wire.h"

enum {
    SPELLING_SIZE = 64
};

static void print_item(FILE *stream, const char *item, const char *meaning)
{
    fprintf(stream, "  %-18s %s\n", item, meaning);
}

static void print_common_options(FILE *stream)
{
    print_item(stream, "--data DIR", "The daemon's data folder (default: " WIRE_DEFAULT_FOLDER ")");
    print_item(stream, "--json", "Print the result as JSON");
}

void help_overview(FILE *stream, const char *group)
{
    fputs("Usage: turboctl [--data DIR] [--json] COMMAND ...\n\n"
          "Controls a running turbod.\n\nCommands:\n",
          stream);
    for (const struct command *const *command = command_table; *command; command++)
        if (!group || arguments_in_group(*command, group))
            print_item(stream, (*command)->name, (*command)->summary);
    fputs("\nOptions:\n", stream);
    print_common_options(stream);
    print_item(stream, "--help", "Show this, or after a command, its own help");
    print_item(stream, "--version", "Show the version");
    fputs("\nExit codes: 0 done, 1 failed, 2 bad usage, 3 no daemon, 4 not found.\n", stream);
}

/* As it is typed: "ID", "--user N" or "--privileged". NULL if it is not typed. */
static const char *spell(const struct parameter *parameter, char spelling[SPELLING_SIZE])
{
    bool takes_value = parameter->kind != PARAMETER_FLAG;

    if (parameter->kind == PARAMETER_PASSWORD)
        return NULL;
    if (parameter->positional)
        return parameter->placeholder;
    snprintf(spelling, SPELLING_SIZE, "--%s%s%s", parameter->name, takes_value ? " " : "",
             takes_value ? parameter->placeholder : "");
    return spelling;
}

void help_command(FILE *stream, const struct command *command)
{
    const struct parameter *parameter;
    char buffer[SPELLING_SIZE];

    fprintf(stream, "Usage: turboctl %s", command->name);
    for (parameter = command->parameters; parameter->name; parameter++) {
        const char *spelling = spell(parameter, buffer);

        if (spelling)
            fprintf(stream, command_requires(parameter, NULL) ? " %s" : " [%s]", spelling);
    }
    fprintf(stream, "\n\n%s.\n", command->summary);
    if (command->details)
        fprintf(stream, "%s\n", command->details);
    fputc('\n', stream);
    for (parameter = command->parameters; parameter->name; parameter++) {
        const char *spelling = spell(parameter, buffer);

        if (spelling)
            print_item(stream, spelling, parameter->help);
    }
    print_common_options(stream);
}

#include "admin/usage.h"

#include "admin/wire.h"

enum {
    ITEM_WIDTH = 18
};

const struct command usage_turboctl = {
    .name = "turboctl",
    .summary = "Controls a running turbod",
    .parameters =
        (const struct parameter[]){
            {"data", PARAMETER_PATH, "DIR",
             .help = "The daemon's data folder (default: $" USAGE_FOLDER_VARIABLE
                     ", or " WIRE_DEFAULT_FOLDER ")"},
            {"json", PARAMETER_FLAG, .help = "Print the result as JSON"},
            {"help", PARAMETER_FLAG, .help = "List the commands, or explain the one named"},
            {"version", PARAMETER_FLAG, .help = "Show the version"},
            {0},
        },
};

const char *usage_spell(const struct parameter *parameter, char spelling[SPELLING_SIZE])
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

void usage_synopsis(FILE *stream, const struct command *command)
{
    char buffer[SPELLING_SIZE];

    fputs(command->name, stream);
    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++) {
        const char *spelling = usage_spell(parameter, buffer);

        if (spelling)
            fprintf(stream, command_requires(parameter, NULL) ? " %s" : " [%s]", spelling);
    }
    fputc('\n', stream);
}

void usage_item(FILE *stream, const char *item, const char *meaning)
{
    fprintf(stream, "  %-*s ", ITEM_WIDTH, item);
    for (; *meaning; meaning++) {
        fputc(*meaning, stream);
        if (*meaning == '\n')
            fprintf(stream, "  %*s ", ITEM_WIDTH, "");
    }
    fputc('\n', stream);
}

void usage_parameters(FILE *stream, const struct command *command)
{
    char buffer[SPELLING_SIZE];

    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++) {
        const char *spelling = usage_spell(parameter, buffer);

        if (spelling)
            usage_item(stream, spelling, parameter->help);
    }
}

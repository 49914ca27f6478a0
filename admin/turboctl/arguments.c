#include "admin/turboctl/arguments.h"

#include "admin/turboctl/output.h"
#include "admin/usage.h"
#include "admin/wire.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    TEXT_SIZE = 256
};

struct parser {
    struct invocation *invocation;
    char **word, **end;
    bool options_ended; /* By "--". */
};

__attribute__((format(printf, 2, 3))) static bool misuse(const struct parser *parser,
                                                         const char *format, ...)
{
    const struct command *command = parser->invocation->command;
    char problem[TEXT_SIZE];
    va_list values;

    va_start(values, format);
    vsnprintf(problem, sizeof problem, format, values);
    va_end(values);
    output_remark("%s; see \"turboctl %s%s--help\"", problem, command ? command->name : "",
                  command ? " " : "");
    return false;
}

bool arguments_in_group(const struct command *command, const char *word)
{
    size_t length = strlen(word);

    return strncmp(command->name, word, length) == 0 && command->name[length] == ' ';
}

static bool take_command_word(struct parser *parser, const char *word)
{
    struct invocation *invocation = parser->invocation;
    const char *group = invocation->group;
    char name[TEXT_SIZE];

    snprintf(name, sizeof name, "%s%s%s", group ? group : "", group ? " " : "", word);
    invocation->command = command_find(name);
    if (invocation->command)
        return true;
    if (strcmp(name, "help") == 0) {
        invocation->help = true;
        return true;
    }
    for (const struct command *const *command = command_table; *command; command++) {
        if (arguments_in_group(*command, name)) {
            invocation->group = word;
            return true;
        }
    }
    return misuse(parser, "unknown command \"%s\"", name);
}

/* The daemon has another working directory. */
static json_t *absolute_path(const char *path)
{
    char here[PATH_MAX];

    if (path[0] == '/' || path[0] == '\0' || strcmp(path, "-") == 0 || !getcwd(here, sizeof here))
        return json_string(path);
    return json_sprintf("%s/%s", strcmp(here, "/") == 0 ? "" : here, path);
}

static bool set_value(struct parser *parser, const struct parameter *parameter, const char *text)
{
    char problem[TEXT_SIZE], *end;
    json_int_t number = strtoll(text, &end, 10);
    bool numeric = parameter->kind == PARAMETER_NUMBER && end != text && *end == '\0';
    json_t *value = numeric                             ? json_integer(number)
                    : parameter->kind == PARAMETER_PATH ? absolute_path(text)
                                                        : json_string(text);

    if (!value)
        return misuse(parser, "%s is not UTF-8 text", parameter->name);
    json_object_set_new(parser->invocation->arguments, parameter->name, value);
    return command_check_value(parameter, value, problem, sizeof problem) ||
           misuse(parser, "%s, not \"%s\"", problem, text);
}

static const struct parameter *next_positional(const struct invocation *invocation)
{
    for (const struct parameter *next = invocation->command->parameters; next->name; next++)
        if (next->positional && !json_object_get(invocation->arguments, next->name))
            return next;
    return NULL;
}

/* The word is not repeated in the message, since it may be a password. */
static bool take_positional(struct parser *parser, const char *word)
{
    const struct parameter *parameter = next_positional(parser->invocation);

    if (parameter)
        return set_value(parser, parameter, word);
    if (command_parameter(parser->invocation->command, "password"))
        return misuse(parser, "too many arguments (a password is asked for, or piped in)");
    return misuse(parser, "too many arguments");
}

/* What follows the `=`, or else the next word. */
static const char *take_value(struct parser *parser, const char *name, const char *attached)
{
    if (attached)
        return attached;
    if (parser->word < parser->end)
        return *parser->word++;
    misuse(parser, "--%s needs a value", name);
    return NULL;
}

static bool take_command_option(struct parser *parser, const char *name, const char *attached)
{
    const struct command *command = parser->invocation->command;
    const struct parameter *parameter = command ? command_parameter(command, name) : NULL;

    if (!parameter || parameter->positional)
        return misuse(parser, "unknown option --%s", name);
    if (parameter->kind == PARAMETER_PASSWORD)
        return misuse(parser, "others could see a password among the arguments, so it is asked "
                              "for, or piped in");
    if (parameter->kind == PARAMETER_FLAG) {
        json_object_set_new(parser->invocation->arguments, name, json_true());
        return !attached || misuse(parser, "--%s takes no value", name);
    }

    const char *value = take_value(parser, name, attached);

    return value && set_value(parser, parameter, value);
}

static bool take_option(struct parser *parser, char *name)
{
    struct invocation *invocation = parser->invocation;
    char *attached = strchr(name, '=');

    if (attached)
        *attached++ = '\0';
    if (strcmp(name, "data") == 0) {
        invocation->folder = take_value(parser, name, attached);
        return invocation->folder != NULL;
    }
    if (strcmp(name, "json") == 0)
        invocation->json = true;
    else if (strcmp(name, "help") == 0)
        invocation->help = true;
    else if (strcmp(name, "version") == 0)
        invocation->version = true;
    else
        return take_command_option(parser, name, attached);
    return true;
}

static bool take_word(struct parser *parser)
{
    char *word = *parser->word++;

    if (parser->options_ended)
        return take_positional(parser, word);
    if (strcmp(word, "--") == 0 && parser->invocation->command) {
        parser->options_ended = true;
        return true;
    }
    if (strncmp(word, "--", 2) == 0)
        return take_option(parser, word + 2);
    if (strcmp(word, "-h") == 0) {
        parser->invocation->help = true;
        return true;
    }
    if (word[0] == '-' && word[1] != '\0')
        return misuse(parser, "unknown option %s", word);
    if (!parser->invocation->command)
        return take_command_word(parser, word);
    return take_positional(parser, word);
}

static const char *default_folder(void)
{
    const char *folder = getenv(USAGE_FOLDER_VARIABLE);

    return folder && folder[0] ? folder : WIRE_DEFAULT_FOLDER;
}

bool arguments_parse(struct invocation *invocation, int count, char **words)
{
    struct parser parser = {invocation, words + 1, words + count, false};

    *invocation = (struct invocation){.folder = default_folder(), .arguments = json_object()};
    while (parser.word < parser.end)
        if (!take_word(&parser))
            return false;
    if (!invocation->command || invocation->help || invocation->version)
        return true;

    const struct parameter *missing = next_positional(invocation);

    return !missing || missing->optional ||
           misuse(&parser, "%s needs %s", invocation->command->name, missing->placeholder);
}

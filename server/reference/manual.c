/* The tables, in the macros of man(7). */
#include "admin/usage.h"
#include "server/flags.h"
#include "server/reference/parts.h"
#include "server/settings.h"
#include "storage/base/alloc.h"

#include <limits.h>
#include <stdlib.h>

static const char *const escapes[UCHAR_MAX + 1] = {
    ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq", ['"'] = "\\(dq",
    ['^'] = "\\(ha", ['~'] = "\\(ti", ['`'] = "\\(ga",  ['\n'] = " ",
};

/* The \& keeps a leading dot from being taken for a macro. */
static void write_line(FILE *page, const char *font, const char *text)
{
    fprintf(page, "\\&%s", font);
    for (; *text; text++) {
        const char *escape = escapes[(unsigned char)*text];

        if (escape)
            fputs(escape, page);
        else
            fputc(*text, page);
    }
    fputs(font[0] ? "\\fR\n" : "\n", page);
}

static void write_item(FILE *page, const char *item, const char *meaning)
{
    fputs(".TP\n", page);
    write_line(page, "\\fB", item);
    write_line(page, "", meaning);
}

/* Gathers a line that other modules print. */
struct draft {
    FILE *stream;
    char *text;
    size_t size;
};

static FILE *draft_open(struct draft *draft)
{
    draft->stream = allocated(open_memstream(&draft->text, &draft->size));
    return draft->stream;
}

static void write_drafted_item(FILE *page, struct draft *item, const char *meaning)
{
    fclose(item->stream);
    write_item(page, item->text, meaning);
    free(item->text);
}

static void write_parameters(FILE *page, const struct command *command)
{
    char buffer[SPELLING_SIZE];

    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++)
        if (usage_spell(parameter, buffer))
            write_item(page, usage_spell(parameter, buffer), parameter->help);
}

void manual_turbod_options(FILE *page)
{
    write_parameters(page, &flags_turbod);
}

void manual_turboctl_options(FILE *page)
{
    write_parameters(page, &usage_turboctl);
}

static void write_command(FILE *page, const struct command *command)
{
    struct draft synopsis;

    usage_synopsis(draft_open(&synopsis), command);
    write_drafted_item(page, &synopsis, command->summary);
    if (command->details) {
        fputs(".br\n", page);
        write_line(page, "", command->details);
    }
    if (!command->parameters->name)
        return;
    fputs(".RS\n", page);
    write_parameters(page, command);
    fputs(".RE\n", page);
}

void manual_commands(FILE *page)
{
    for (const struct command *const *command = command_table; *command; command++)
        write_command(page, *command);
}

static void write_section(FILE *page, const struct section *section, const char *values)
{
    fprintf(page, ".SS [%s%s%s]\n", section->kind, section->example[0] ? " " : "",
            section->example);
    write_line(page, "", section->help);
    if (section->example[0])
        fprintf(page, "A [%s] section %s.\n", section->kind, section->naming);
    for (const struct setting *setting = section->settings; setting->name; setting++) {
        struct draft item;

        fprintf(draft_open(&item), "%s = ", setting->name);
        setting->type->print(values + setting->offset, item.stream);
        write_drafted_item(page, &item, setting->help);
        fputs(".br\nValues:\n", page);
        write_line(page, "", setting->type->expected);
    }
}

void manual_settings(FILE *page)
{
    struct config config;

    settings_begin(&config);
    for (const struct section *const *section = settings_sections; *section; section++)
        write_section(page, *section, (*section)->find(&config, (*section)->example));
}

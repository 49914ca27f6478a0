/*
 * Reads turbod.conf. inih gets one line at a time, since by itself it tells neither line numbers
 * nor empty sections, and takes an indented line for more of the one before.
 */
#include "server/config.h"

#include "kernel/text.h"
#include "server/settings.h"
#include "server/suggest.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <errno.h>
#include <ini.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_LINE = INI_MAX_LINE - 3,
    LINE_SIZE = 1024,
    MAX_FAULTS = 10,
};

struct assignment {
    const void *value;
    unsigned line;
};

struct reader {
    struct config *config;
    const char *path;
    struct reporter *reporter;
    unsigned line, faults;
    const char *value; /* The line's, whole: inih would cut it at a semicolon within quotes. */
    const struct section *section;
    char *values; /* The section's struct; NULL after a bad heading. */
    struct assignment *assignments;
    size_t assignment_count;
};

__attribute__((format(printf, 2, 3))) static void fault(struct reader *reader, const char *format,
                                                        ...)
{
    char text[LINE_SIZE];
    va_list values;

    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    report(reader->reporter, "%s:%u: %s", reader->path, reader->line, text);
    reader->faults++;
}

static void fault_unknown(struct reader *reader, const char *what, const struct suggestion *guess)
{
    if (guess->best)
        fault(reader, "unknown %s \"%s\"; did you mean \"%s\"?", what, guess->word, guess->best);
    else
        fault(reader, "unknown %s \"%s\"; docs/configuration.md lists them", what, guess->word);
}

static char *trim(char *text)
{
    size_t length = strlen(text);

    while (length > 0 && isspace((unsigned char)text[length - 1]))
        text[--length] = '\0';
    return text + strspn(text, " \t\f");
}

static char *unquote(char *text)
{
    size_t length = strlen(text);

    if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
        return text;
    text[length - 1] = '\0';
    return text + 1;
}

/* So that Max-Callers is max_callers. */
static char *normalize(char *name)
{
    for (char *at = name; *at; at++)
        *at = (char)(*at == '-' || *at == ' ' ? '_' : tolower((unsigned char)*at));
    return name;
}

static void enter_section(struct reader *reader, char *heading)
{
    char *name = heading + strcspn(heading, " \t");

    if (*name)
        *name++ = '\0';

    struct suggestion guess = {.word = normalize(heading)};

    reader->values = NULL;
    for (size_t i = 0; settings_sections[i]; i++) {
        const struct section *section = settings_sections[i];

        if (strcmp(section->kind, heading) == 0) {
            reader->section = section;
            reader->values = section->find(reader->config, unquote(trim(name)));
            if (!reader->values)
                fault(reader, "a [%s] section %s", section->kind, section->naming);
            return;
        }
        suggest(&guess, section->kind);
    }
    fault_unknown(reader, "section", &guess);
}

static const struct setting *find_setting(const struct section *section, const char *name)
{
    for (const struct setting *setting = section->settings; setting->name; setting++)
        if (strcmp(setting->name, name) == 0)
            return setting;
    return NULL;
}

static void fault_setting(struct reader *reader, const char *name)
{
    struct suggestion guess = {.word = name};

    for (size_t i = 0; settings_sections[i]; i++) {
        const struct section *section = settings_sections[i];

        if (find_setting(section, name)) {
            fault(reader, "\"%s\" belongs under a heading such as [%s%s%s]", name, section->kind,
                  section->example[0] ? " " : "", section->example);
            return;
        }
        for (const struct setting *setting = section->settings; setting->name; setting++)
            suggest(&guess, setting->name);
    }
    fault_unknown(reader, "setting", &guess);
}

/* Returns the line that set the value before, or 0. */
static unsigned note_assignment(struct reader *reader, const void *value)
{
    for (size_t i = 0; i < reader->assignment_count; i++)
        if (reader->assignments[i].value == value)
            return reader->assignments[i].line;
    reader->assignments =
        make_room(reader->assignments, reader->assignment_count, sizeof *reader->assignments);
    reader->assignments[reader->assignment_count++] = (struct assignment){value, reader->line};
    return 0;
}

static void assign(struct reader *reader, const char *name, const char *text)
{
    const struct setting *setting = find_setting(reader->section, name);

    if (!setting) {
        fault_setting(reader, name);
        return;
    }

    void *value = reader->values + setting->offset;
    unsigned earlier = note_assignment(reader, value);

    if (earlier && setting->type != &value_networks)
        fault(reader, "\"%s\" is set on line %u too; remove one of them", name, earlier);
    else if (!setting->type->parse(value, text))
        fault(reader, "\"%s\" must be %s, not \"%s\"", name, setting->type->expected, text);
}

static int on_pair(void *argument, const char *heading, const char *name, const char *value)
{
    struct reader *reader = argument;
    char left[LINE_SIZE], right[LINE_SIZE];

    snprintf(left, sizeof left, "%s", heading[0] ? heading : name);
    snprintf(right, sizeof right, "%s", heading[0] ? value : reader->value);
    if (heading[0])
        enter_section(reader, trim(left));
    else if (reader->values)
        assign(reader, normalize(left), unquote(trim(right)));
    return 1;
}

/* The closing quote of a setting's value, or else the start of the line. */
static char *skip_quoted_value(char *line)
{
    char *value = line + strcspn(line, "=:#;");

    if (*value != '=' && *value != ':')
        return line;
    value += 1 + strspn(value + 1, " \t");

    char *end = *value == '"' || *value == '\'' ? strchr(value + 1, *value) : NULL;

    return end ? end : line;
}

static void cut_comment(char *line)
{
    for (char *at = skip_quoted_value(line); *at; at++) {
        if ((*at == '#' || *at == ';') && (at == line || isspace((unsigned char)at[-1]))) {
            *at = '\0';
            return;
        }
    }
}

/* Text pasted from a web page has them. */
static void replace_no_break_spaces(char *line)
{
    static const char no_break_space[] = "\xc2\xa0";

    for (char *at = line; (at = strstr(at, no_break_space));) {
        *at++ = ' ';
        memmove(at, at + 1, strlen(at));
    }
}

static void read_line(struct reader *reader, char *line)
{
    char text[LINE_SIZE];

    replace_no_break_spaces(line);
    cut_comment(line);
    line = trim(line);

    size_t length = strlen(line);
    bool heading = line[0] == '[';

    if (length > LONGEST_LINE) {
        fault(reader, "the line is longer than %d characters", LONGEST_LINE);
        return;
    }
    reader->value = line + strcspn(line, "=:") + 1;
    /* The empty pair after a heading makes inih tell us of it. */
    snprintf(text, sizeof text, "%.*s\n%s", LONGEST_LINE, line, heading ? "=" : "");
    if ((heading && (length < 3 || strchr(line, ']') != &line[length - 1])) ||
        ini_parse_string(text, on_pair, reader) != 0)
        fault(reader, "expected \"setting = value\", \"[section]\" or \"# comment\", not \"%s\"",
              line);
}

static void read_lines(struct reader *reader, FILE *file)
{
    struct text_decoder decoder = {0};
    char line[LINE_SIZE];
    size_t length = 0;

    while (!decoder.ended && reader->faults < MAX_FAULTS) {
        int byte = getc(file);
        size_t count = byte == EOF ? 0 : text_decode_utf8(&decoder, (uint8_t)byte, line + length);

        decoder.ended |= byte == EOF;
        if (decoder.ended || (count > 0 && line[length] == '\n')) {
            line[length] = '\0';
            length = 0;
            reader->line++;
            read_line(reader, line);
        } else if (count > 0 && line[length] && length + count + TEXT_UTF8_MOST < sizeof line) {
            length += count;
        }
    }
}

bool config_read(struct config *config, const char *path, struct reporter *reporter)
{
    struct reader reader = {config, path, reporter, .section = *settings_sections};
    FILE *file = fopen(path, "re");
    int error = file || errno == ENOENT ? 0 : errno;

    settings_begin(config);
    reader.values = reader.section->find(config, "");
    if (file) {
        read_lines(&reader, file);
        error = ferror(file) ? errno : 0;
        fclose(file);
    }
    free(reader.assignments);
    settings_finish(config);
    if (error)
        report(reporter, "%s: cannot read it: %s", path, strerror(error));
    return !error && reader.faults == 0;
}

/* DO: runs a file of commands, after putting arguments into a temporary copy if need be. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"
#include "sessions/programs/lib/text.h"

PATCH_POINT(0x103) char left_delimiter = '{';
PATCH_POINT(0x104) char right_delimiter = '}';

enum {
    ARGUMENTS_MAX = RECORD_SIZE / 2,
    MARK_MAX = RECORD_SIZE
};

static const char *arguments[ARGUMENTS_MAX];
static uint8_t argument_count;
static struct file file, copy;
static struct text text;

/* What the last pass over the do-file came upon. */
static bool has_defaults;
static uint16_t foreign_line;

/* Splits the text in place. */
static void split_arguments(char *next)
{
    for (next = (char *)skip_spaces(next); *next; next = (char *)skip_spaces(next)) {
        bool quoted = *next == '"' || *next == '\'';
        char end = (char)(quoted ? *next++ : ' ');

        arguments[argument_count++] = next;
        while (*next && *next != end)
            next++;
        if (*next)
            *next++ = '\0';
        else if (quoted)
            fatal("Argument %u lacks its closing %c", argument_count, end);
    }
}

static void put_string(character_sink put, const char *string)
{
    while (*string)
        put(*string++);
}

/* Returns what "3" or "3,DEFAULT" stands for, or NULL if it is no mark. */
static const char *value_of(const char *mark)
{
    uint16_t number = 0;

    if (!scan_number(&mark, 10, &number) || !number || (*mark && *mark != ','))
        return NULL;
    if (*mark) {
        has_defaults = true;
        mark++;
    }
    return number <= argument_count && *arguments[number - 1] ? arguments[number - 1] : mark;
}

/* Takes what follows a left delimiter, and returns the first character that it has not used. */
static int expand_mark(character_sink put)
{
    static char mark[MARK_MAX + 1];
    uint8_t length = 0;
    int c = text_get(&text);

    while (c >= ' ' && c != TEXT_FOREIGN && c != right_delimiter && c != left_delimiter &&
           length < MARK_MAX) {
        mark[length++] = (char)c;
        c = text_get(&text);
    }
    mark[length] = '\0';
    const char *value = c == right_delimiter ? value_of(mark) : NULL;
    if (value) {
        put_string(put, value);
        return text_get(&text);
    }
    put(left_delimiter);
    put_string(put, mark);
    return c;
}

static void expand(character_sink put)
{
    uint16_t line = 1;
    bool mid_line = false;

    if (!text_open(&text, &file))
        program_exit(1);
    for (int c = text_get(&text); c != TEXT_END;) {
        mid_line = c != '\n';
        if (c == left_delimiter) {
            c = expand_mark(put);
            continue;
        }
        if (c == TEXT_FOREIGN && !foreign_line)
            foreign_line = line;
        if (c == '\n') {
            put('\r');
            line++;
        }
        put((char)c);
        c = text_get(&text);
    }
    if (mid_line)
        put_string(put, "\r\n");
    file_close(&text.file);
}

static void discard(char c)
{
    (void)c;
}

static void name_copy(void)
{
    uint8_t *type = copy.name + NAME_LENGTH;

    file_init_beside(&copy, &file, file.name);
    file_clear_attributes(&copy);
    type[type[1] == ' ' ? 1 : 2] = '$';
    if (file_name_compare(copy.name, file.name) == 0)
        fatal("%s has the name of its own temporary copy: rename it", file_text(&file));
    /* It stays within reach of a do-file that changes the user number. */
    file_mark(&copy, ATTRIBUTE_GLOBAL,
              file_has(&file, ATTRIBUTE_GLOBAL) && copy.user == 0 && is_privileged());
}

static bool write_copy(void)
{
    char last_line[sizeof "DELETE 31A:FILENAME.TYP\r\n"];

    if (foreign_line)
        return fail("%s, line %u: a character is not ASCII", file_text(&file), foreign_line);
    name_copy();
    if (!draft_open(&copy))
        return false;
    expand(draft_put);
    format_text(last_line, sizeof last_line, "DELETE %u%c:%s\r\n", copy.user, '@' + copy.drive,
                file_short_text(&copy));
    put_string(draft_put, last_line);
    return draft_commit();
}

/* The end of the program puts the user number back. */
static bool activate(struct file *do_file)
{
    cpm_call(C_USER, do_file->user);
    if (turbodos(T_DO_FILE, (uintptr_t)do_file) == 0)
        return true;
    return fail("Cannot run %s: it is in use or protected, or do-files are nested too deeply",
                file_text(do_file));
}

int main(void)
{
    const char *tail = skip_spaces(base_page.tail);

    if (!*tail)
        fatal("Usage: DO file [argument ...]");
    if (!file_parse(&file, &tail))
        return 1;
    file_default_type(&file, "DO ");
    split_arguments((char *)tail);
    if (!file_open_input(&file))
        return 1;
    file_close(&file);
    if (!file_has(&file, ATTRIBUTE_FIFO))
        expand(discard);
    else if (argument_count)
        fatal("%s is a FIFO, and takes no arguments", file_text(&file));
    if (!argument_count && !has_defaults)
        return !activate(&file);
    return !(write_copy() && activate(&copy));
}

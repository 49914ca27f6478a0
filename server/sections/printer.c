#include "admin/letters.h"
#include "server/settings.h"
#include "storage/base/alloc.h"

#include <string.h>
#include <strings.h>

enum {
    RAW_PRINTING_PORT = 9100,
    DEFAULT_STALL_SECONDS = 120,
};

static const char *const kinds[] = {
    [PRINTER_NONE] = "none",       [PRINTER_TEXT] = "text", [PRINTER_PDF] = "pdf",
    [PRINTER_COMMAND] = "command", [PRINTER_TCP] = "tcp",
};
static const char *const papers[] = {
    [PAPER_LETTER] = "letter", [PAPER_A4] = "a4", [PAPER_FANFOLD] = "fanfold"};
static const char *const backgrounds[] = {"plain", "green-bar"};

/* Returns `count` if the first `length` characters of `text` are none of the words. */
static unsigned find_word(const char *const *words, unsigned count, const char *text, size_t length)
{
    unsigned i = 0;

    while (i < count && (strlen(words[i]) != length || strncasecmp(words[i], text, length) != 0))
        i++;
    return i;
}

/* Reads HOST, HOST:PORT, [IPV6] or [IPV6]:PORT. */
static bool parse_host(struct printer_target *target, const char *text)
{
    bool bracketed = *text == '[';
    const char *host = text + bracketed;
    size_t length = strcspn(host, bracketed ? "]" : ":/ \t");
    const char *rest = host + length;

    if (!length || (bracketed && *rest++ != ']'))
        return false;
    snprintf(target->text, sizeof target->text, "%.*s", (int)length, host);
    target->port = RAW_PRINTING_PORT;
    return !*rest || (*rest == ':' && value_port.parse(&target->port, rest + 1) && target->port);
}

static bool parse_device(void *value, const char *text)
{
    struct printer_target *target = value;
    size_t length = strcspn(text, " \t");
    const char *rest = text + length + strspn(text + length, " \t");
    unsigned kind = find_word(kinds, COUNT_OF(kinds), text, length);

    if (kind == COUNT_OF(kinds))
        return false;
    target->kind = kind;
    if (kind == PRINTER_TCP)
        return parse_host(target, rest);
    return kind != (*rest ? PRINTER_NONE : PRINTER_COMMAND) && value_text.parse(target->text, rest);
}

static void print_device(const void *value, FILE *file)
{
    fputs(kinds[((const struct printer_target *)value)->kind], file);
}

static bool parse_paper(void *value, const char *text)
{
    *(unsigned *)value = find_word(papers, COUNT_OF(papers), text, strlen(text));
    return *(unsigned *)value < COUNT_OF(papers);
}

static void print_paper(const void *value, FILE *file)
{
    fputs(papers[*(const unsigned *)value], file);
}

static bool parse_background(void *value, const char *text)
{
    *(unsigned *)value = find_word(backgrounds, COUNT_OF(backgrounds), text, strlen(text));
    return *(unsigned *)value < COUNT_OF(backgrounds);
}

static void print_background(const void *value, FILE *file)
{
    fputs(backgrounds[*(const unsigned *)value], file);
}

static bool parse_columns(void *value, const char *text)
{
    const unsigned *columns = value;

    return value_count.parse(value, text) &&
           (*columns == NARROW_COLUMNS || *columns == WIDE_COLUMNS);
}

static void print_columns(const void *value, FILE *file)
{
    value_count.print(value, file);
}

static const struct value_type value_device = {
    "text [FOLDER], pdf [FOLDER], command COMMAND LINE, tcp HOST[:PORT] or none", parse_device,
    print_device};
static const struct value_type value_paper = {"letter, a4 or fanfold", parse_paper, print_paper};
static const struct value_type value_background = {"plain or green-bar", parse_background,
                                                   print_background};
static const struct value_type value_columns = {"80 or 132", parse_columns, print_columns};

static const struct setting printer_settings[] = {
    {"device", &value_device, offsetof(struct printer_config, target),
     "text [FOLDER] or pdf [FOLDER]: a file for each job, by default in printers/A to P.\n"
     "command lp -d office: a shell command, which gets each job on its standard input.\n"
     "tcp HOST[:PORT]: a network printer, by default on port 9100. Or none."},
    {"stall_seconds", &value_count, offsetof(struct printer_config, stall_seconds),
     "It goes off line when it has taken nothing for so long. 0 is no limit."},
    {"paper", &value_paper, offsetof(struct printer_config, paper),
     "For PDF: letter, a4 or fanfold."},
    {"columns", &value_columns, offsetof(struct printer_config, columns), "For PDF: 80 or 132."},
    {"background", &value_background, offsetof(struct printer_config, green_bar),
     "For PDF: plain or green-bar."},
    {0},
};

static void *find_printer(struct config *config, const char *name)
{
    int number = letter_number(name);

    if (number < 0)
        return NULL;

    struct printer_config *printer = &config->printers[number];

    if (!printer->columns) {
        printer->target.kind = PRINTER_TEXT;
        printer->stall_seconds = DEFAULT_STALL_SECONDS;
        printer->columns = NARROW_COLUMNS;
    }
    return printer;
}

const struct section printer_section = {
    .kind = "printer",
    .example = "A",
    .naming = "needs a letter from A to P",
    .help = "A printer, which starts on the queue of its own letter. Add sections for B to P.",
    .settings = printer_settings,
    .find = find_printer,
};

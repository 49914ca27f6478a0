#include "sessions/programs/lib/request.h"

#include <ctype.h>
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

bool request_refuse(const struct syntax *syntax)
{
    return fail("Usage: %s", syntax->usage);
}

static bool parse_value(const char *rule, const char **text, uint8_t *value)
{
    uint16_t user = 0;

    if (rule[1] == '=')
        return scan_assignment(text, value) || fail("Option %c needs =A to =P after it", *rule);
    if (rule[1] == '#' && (!scan_number(text, 10, &user) || user >= USER_COUNT))
        return fail("Option %c needs a user number from 0 to 31", *rule);
    *value = user;
    return true;
}

static bool parse_option(struct request *request, const char *known, const char **text, char sign)
{
    char letter = *(*text)++;
    const char *rule = isalnum(letter) ? strchr(known, letter) : NULL;

    if (!rule)
        return fail("Invalid option %c", letter);
    if (isdigit(letter))
        return true;
    if (rule[1] == '+' && !sign)
        return fail("Option %c needs + or - before it", letter);
    if (rule[1] == '|')
        option(request, rule[2]) = OPTION_ABSENT;
    if (rule > known && rule[-1] == '|')
        option(request, rule[-2]) = OPTION_ABSENT;
    option(request, letter) = rule[1] == '+' && sign == '-' ? OPTION_OFF : OPTION_ON;
    return parse_value(rule, text, &option_number(request, letter));
}

static bool parse_options(struct request *request, const char *known, const char *text)
{
    char sign = '\0';

    while (*text) {
        if (*text == '+' || *text == '-')
            sign = *text++;
        else if (strchr(" \t;,", *text))
            text++;
        else if (!parse_option(request, known, &text, sign))
            return false;
    }
    return true;
}

bool request_parse(struct request *request, const struct syntax *syntax, const char *text)
{
    file_init(&request->files[0], "           ");
    request->files[1] = request->files[0];
    request->file_count = 0;
    for (text = skip_spaces(text); *text && *text != ';'; text = skip_spaces(text)) {
        /* PIP's "new=old" is not taken for "old new". */
        if (request->file_count == syntax->files_max || *text == '=' || *text == ',')
            return request_refuse(syntax);
        if (!file_parse(&request->files[request->file_count++], &text))
            return false;
    }
    return parse_options(request, syntax->options, text) || request_refuse(syntax);
}

struct request *request_from_tail(const struct syntax *syntax)
{
    static struct request request;

    if (!request_parse(&request, syntax, base_page.tail))
        program_exit(1);
    if (request.file_count < syntax->files_min)
        program_exit(!request_refuse(syntax));
    return &request;
}

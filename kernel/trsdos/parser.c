/* PARSER, which finds the next field of a text. */
#include "kernel/trsdos/svc.h"

#include <ctype.h>

enum {
    NOTHING = 0xff
};

/* The first three are in the order of the program's lists. */
enum kind {
    TERMINATOR,
    FIELD,
    SEPARATOR,
    BLANK,
    QUOTE,
    END,
};

struct parse {
    const struct trsdos *machine;
    uint16_t text, lists;
    unsigned at, length;
};

static uint8_t next(const struct parse *parse)
{
    return *byte_at(parse->machine, parse->text + parse->at);
}

static bool is_listed(const struct parse *parse, enum kind kind)
{
    uint16_t list =
        parse->lists ? segment_word(parse->machine->cpu.memory, parse->lists + 2 * kind) : 0;

    for (unsigned i = list ? *byte_at(parse->machine, list) : 0; i > 0; i--) {
        if (*byte_at(parse->machine, list + i) == next(parse))
            return true;
    }
    return false;
}

static enum kind next_kind(const struct parse *parse)
{
    if (parse->at == parse->length)
        return END;
    for (enum kind kind = TERMINATOR; kind <= SEPARATOR; kind++) {
        if (is_listed(parse, kind))
            return kind;
    }
    if (next(parse) == ' ')
        return BLANK;
    if (next(parse) == '"' || next(parse) == '\'')
        return QUOTE;
    return isalnum(next(parse)) ? FIELD : SEPARATOR;
}

static unsigned skip(struct parse *parse, enum kind kind)
{
    unsigned from = parse->at;

    while (next_kind(parse) == kind)
        parse->at++;
    return parse->at - from;
}

/* Returns its length. */
static unsigned take_field(struct parse *parse, unsigned *start)
{
    *start = parse->at;
    if (next_kind(parse) != QUOTE)
        return skip(parse, FIELD);
    uint8_t quote = next(parse);
    for (*start = ++parse->at; parse->at < parse->length; parse->at++) {
        if (next(parse) == quote)
            return parse->at++ - *start;
    }
    return parse->at - *start;
}

enum trs_error svc_parser(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    struct parse parse = {machine, cpu->hl, cpu->de, 0, low_byte(cpu->bc)};
    uint8_t delimiter = NOTHING;
    unsigned start;

    skip(&parse, BLANK);
    unsigned length = take_field(&parse, &start);
    bool blanks = skip(&parse, BLANK);
    enum kind stop = next_kind(&parse);
    if (stop == TERMINATOR || stop == SEPARATOR) {
        delimiter = next(&parse);
        parse.at++;
    }
    if (!length && parse.at)
        start = parse.at - 1;
    cpu->hl += start;
    cpu->bc = word_of(length, parse.length - parse.at);
    cpu->de = word_of(delimiter, parse.at - start);
    return answer(machine, length ? *byte_at(machine, cpu->hl - 1) : NOTHING, stop != TERMINATOR,
                  blanks);
}

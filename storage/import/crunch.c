/*
 * CRUNCH: runs, then LZW. In version 1 a string's 12-bit code is its place in the packer's hash
 * table. Version 2 numbers strings in order, in 9 to 12 bits, and once full reuses those that its
 * hash table turns up unused. So both tables must be kept just as the packer keeps them.
 */
#include "storage/base/alloc.h"
#include "storage/import/packed.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_WIDTH = 9,
    LAST_WIDTH = 12,
    CODES = 1 << LAST_WIDTH,
    NO_CODE = 0xffff,
    SLOTS = 5003,
    OLD_END = 0,
    OLD_STRIDE = 101,
    OLD_HASH_BIT = 0x800,
};

enum control {
    CODE_END = 0x100,
    CODE_RESET,
    CODE_FILLER,
    CODE_SPARE,
};

struct string {
    uint16_t prefix; /* NO_CODE for a single byte. */
    uint16_t next;   /* Version 1: of those with one hash, or 0. */
    uint8_t last;
    bool defined, used;
};

struct dictionary {
    bool old;
    unsigned count, width;
    unsigned previous; /* The code before, or NO_CODE, */
    uint8_t first;     /* and its string's first byte. */
    struct string strings[CODES];
    uint16_t slots[SLOTS]; /* Version 2's hash table. */
};

static unsigned place_old(struct dictionary *dictionary, unsigned prefix, uint8_t last)
{
    struct string *strings = dictionary->strings;
    unsigned key = ((prefix + last) | OLD_HASH_BIT) % (2 * CODES);
    unsigned code = prefix == NO_CODE && last == 0 ? OLD_HASH_BIT : (key * key >> 6) % CODES;

    if (!strings[code].defined)
        return code;
    while (strings[code].next)
        code = strings[code].next;

    unsigned vacant = (code + OLD_STRIDE) % CODES;

    while (strings[vacant].defined)
        vacant = (vacant + 1) % CODES;
    strings[code].next = (uint16_t)vacant;
    return vacant;
}

/* The first slot on the string's chain that is empty or, if `reusing`, holds an unused code. */
static uint16_t *probe(struct dictionary *dictionary, unsigned prefix, uint8_t last, bool reusing)
{
    unsigned step = (((prefix >> 4 ^ last) & 0xff) | (prefix & 0xf) << 8) + 1, slot = step;

    while (dictionary->slots[slot] != NO_CODE &&
           (!reusing || dictionary->strings[dictionary->slots[slot]].used))
        slot = (slot + step) % SLOTS;
    return &dictionary->slots[slot];
}

static void define(struct dictionary *dictionary, unsigned prefix, uint8_t last)
{
    unsigned code = dictionary->count;

    if (code < CODES && dictionary->old)
        code = place_old(dictionary, prefix, last);
    else if (code < CODES)
        *probe(dictionary, prefix, last, false) = (uint16_t)code;
    else
        code = dictionary->old ? NO_CODE : *probe(dictionary, prefix, last, true);
    if (code == NO_CODE)
        return;
    dictionary->strings[code] = (struct string){
        .prefix = (uint16_t)prefix, .last = last, .defined = true, .used = prefix == NO_CODE};
    if (dictionary->count < CODES)
        dictionary->count++;
    if (dictionary->count + 1 == 1U << dictionary->width && dictionary->width < LAST_WIDTH)
        dictionary->width++;
}

static void reset(struct dictionary *dictionary, bool old)
{
    memset(dictionary->strings, 0, sizeof dictionary->strings);
    memset(dictionary->slots, UINT8_MAX, sizeof dictionary->slots);
    dictionary->old = old;
    dictionary->strings[OLD_END].defined = old;
    dictionary->count = old ? 1 : 0;
    dictionary->width = old ? LAST_WIDTH : FIRST_WIDTH;
    dictionary->previous = NO_CODE;
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++)
        define(dictionary, NO_CODE, (uint8_t)byte);
    for (unsigned code = CODE_END; !old && code <= CODE_SPARE; code++)
        define(dictionary, NO_CODE, 0);
}

static void put_string(struct dictionary *dictionary, struct stream *stream, unsigned code)
{
    uint8_t backwards[CODES];
    size_t length = 0;

    for (; code != NO_CODE; code = dictionary->strings[code].prefix) {
        if (length == CODES || !dictionary->strings[code].defined) {
            stream_damaged(stream);
            return;
        }
        dictionary->first = backwards[length++] = dictionary->strings[code].last;
    }
    while (length > 0)
        stream_put_runs(stream, backwards[--length]);
}

/* The packer is a string ahead, so a code may be that of the one about to be defined. */
static void take_code(struct dictionary *dictionary, struct stream *stream, unsigned code)
{
    bool follows = dictionary->previous != NO_CODE, early = !dictionary->strings[code].defined;

    if (follows && early)
        define(dictionary, dictionary->previous, dictionary->first);
    dictionary->strings[code].used = true;
    put_string(dictionary, stream, code);
    if (follows && !early)
        define(dictionary, dictionary->previous, dictionary->first);
    dictionary->previous = code;
}

void crunch_expand(struct stream *stream, bool old)
{
    struct dictionary *dictionary = allocate(sizeof *dictionary);

    reset(dictionary, old);
    while (!stream->problem) {
        unsigned code = stream_bits(stream, dictionary->width);

        if (code == (old ? OLD_END : CODE_END))
            break;
        if (old || code < CODE_END || code > CODE_SPARE)
            take_code(dictionary, stream, code);
        else if (code == CODE_RESET && dictionary->previous != NO_CODE)
            reset(dictionary, old);
    }
    free(dictionary);
}

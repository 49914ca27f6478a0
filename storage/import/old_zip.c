#include "storage/import/old_zip.h"

#include "storage/base/alloc.h"
#include "storage/import/stream.h"

#include <limits.h>
#include <stdlib.h>

#define CRC32_POLYNOMIAL 0xedb88320

enum {
    FIRST_WIDTH = 9,
    LAST_WIDTH = 13,
    CODES = 1 << LAST_WIDTH,
    CONTROL = 256, /* Then one of: */
    WIDEN = 1,
    PRUNE = 2,
};

struct shrinker {
    uint16_t prefixes[CODES];
    uint8_t lasts[CODES];
    bool defined[CODES];
    unsigned vacancy;  /* The lowest code that is not defined, or CODES. */
    unsigned previous; /* The code before, or CONTROL, */
    uint8_t first;     /* and its string's first byte. */
};

static void find_vacancy(struct shrinker *shrinker, unsigned code)
{
    while (code < CODES && shrinker->defined[code])
        code++;
    shrinker->vacancy = code;
}

/* Frees the strings that begin no other. */
static void prune(struct shrinker *shrinker)
{
    bool is_prefix[CODES] = {0};

    for (unsigned code = CONTROL + 1; code < CODES; code++)
        is_prefix[shrinker->prefixes[code]] |= shrinker->defined[code];
    for (unsigned code = CONTROL + 1; code < CODES; code++)
        shrinker->defined[code] &= is_prefix[code];
    find_vacancy(shrinker, CONTROL + 1);
}

/* The new string is defined first, since `code` may use it: then it ends as it begins. */
static void take_code(struct shrinker *shrinker, struct stream *stream, unsigned code)
{
    unsigned added = shrinker->previous == CONTROL ? CODES : shrinker->vacancy;
    uint8_t backwards[CODES];
    size_t length = 0;

    if (added < CODES) {
        shrinker->prefixes[added] = (uint16_t)shrinker->previous;
        shrinker->lasts[added] = shrinker->first;
        shrinker->defined[added] = true;
        find_vacancy(shrinker, added);
    }
    shrinker->previous = code;
    for (; code > CONTROL && shrinker->defined[code] && length < CODES;
         code = shrinker->prefixes[code])
        backwards[length++] = shrinker->lasts[code];
    if (code > CONTROL)
        stream_damaged(stream);
    shrinker->first = (uint8_t)code;
    if (added < CODES)
        shrinker->lasts[added] = shrinker->first;
    stream_put(stream, shrinker->first);
    while (length > 0)
        stream_put(stream, backwards[--length]);
}

static void unshrink(struct stream *stream)
{
    struct shrinker shrinker = {.vacancy = CONTROL + 1, .previous = CONTROL};

    for (unsigned width = FIRST_WIDTH; !stream->problem && stream->size < stream->most;) {
        unsigned code = stream_low_bits(stream, width);
        unsigned order = code == CONTROL ? stream_low_bits(stream, width) : 0;

        if (code != CONTROL)
            take_code(&shrinker, stream, code);
        else if (order == WIDEN && width < LAST_WIDTH)
            width++;
        else if (order == PRUNE)
            prune(&shrinker);
        else
            stream_damaged(stream);
    }
}

enum {
    LARGE_WINDOW = 1 << 0,
    CODED_BYTES = 1 << 1,
    VARIANTS = 4,
    BYTE_SYMBOLS = 256,
    COPY_SYMBOLS = 64,
    LONGEST_CODE = 16,
    NIBBLE = 4,
    LOW_BITS = 6, /* Of a distance. A large window has one more. */
};

/* A canonical Huffman code, sent inverted. */
struct tree {
    uint16_t counts[LONGEST_CODE]; /* By length, less one. */
    uint8_t symbols[LONGEST_CODE][BYTE_SYMBOLS];
};

static void read_tree(struct tree *tree, struct stream *stream, unsigned symbols)
{
    unsigned symbol = 0;

    for (unsigned runs = stream_byte(stream) + 1; runs > 0; runs--) {
        unsigned length = stream_low_bits(stream, NIBBLE);

        for (unsigned run = stream_low_bits(stream, NIBBLE) + 1; run > 0; run--, symbol++)
            if (symbol < symbols)
                tree->symbols[length][tree->counts[length]++] = (uint8_t)symbol;
    }
    if (symbol != symbols)
        stream_damaged(stream);
}

static unsigned read_symbol(const struct tree *tree, struct stream *stream)
{
    for (unsigned length = 0, code = 0; length < LONGEST_CODE; length++) {
        code = code << 1 | (stream_low_bits(stream, 1) ^ 1);
        if (code < tree->counts[length])
            return tree->symbols[length][code];
        code -= tree->counts[length];
    }
    stream_damaged(stream);
    return 0;
}

static void explode(struct stream *stream, unsigned variant)
{
    struct tree bytes = {0}, lengths = {0}, distances = {0};
    unsigned low_bits = variant & LARGE_WINDOW ? LOW_BITS + 1 : LOW_BITS;
    bool coded = variant & CODED_BYTES;

    if (coded)
        read_tree(&bytes, stream, BYTE_SYMBOLS);
    read_tree(&lengths, stream, COPY_SYMBOLS);
    read_tree(&distances, stream, COPY_SYMBOLS);
    while (!stream->problem && stream->size < stream->most) {
        if (stream_low_bits(stream, 1)) {
            stream_put(stream, (uint8_t)(coded ? read_symbol(&bytes, stream)
                                               : stream_low_bits(stream, CHAR_BIT)));
            continue;
        }

        unsigned low = stream_low_bits(stream, low_bits), high = read_symbol(&distances, stream);
        unsigned length = read_symbol(&lengths, stream);

        if (length == COPY_SYMBOLS - 1)
            length += stream_low_bits(stream, CHAR_BIT);
        stream_copy(stream, (high << low_bits | low) + 1, length + (coded ? 3 : 2), 0);
    }
}

static uint32_t crc_of(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < CHAR_BIT; bit++)
            crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
    }
    return ~crc;
}

/* libzip does not tell which variant of Implode the header names, so the CRC picks it. */
uint8_t *old_zip_expand(struct span input, bool imploded, size_t size, uint32_t crc)
{
    for (unsigned variant = 0; variant < (imploded ? VARIANTS : 1); variant++) {
        struct stream stream = {.input = input, .most = size};

        if (imploded)
            explode(&stream, variant);
        else
            unshrink(&stream);
        if (!stream.problem && crc_of(stream.bytes, stream.size) == crc)
            return stream.bytes ? stream.bytes : allocate(1);
        free(stream.bytes);
    }
    return NULL;
}

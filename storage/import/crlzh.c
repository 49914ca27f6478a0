/* CRLZH: bytes, and copies from the last 2K, in an adaptive Huffman code. */
#include "storage/base/alloc.h"
#include "storage/import/huffman.h"
#include "storage/import/packed.h"

enum {
    END_SYMBOL = 256, /* Those above it are lengths of copies. */
    SHORTEST_COPY = 3,
    WINDOW = 2048,
    LOW_BITS = 5, /* Of a distance. Version 1 has one more. */
};

static unsigned read_symbol(struct huffman *tree, struct stream *stream)
{
    unsigned child = tree->nodes[HUFFMAN_ROOT].child;

    while (child < HUFFMAN_LEAF)
        child = tree->nodes[child + stream_bits(stream, 1)].child;
    huffman_count(tree, child - HUFFMAN_LEAF);
    return child - HUFFMAN_LEAF;
}

/* The high part is in a canonical Huffman code, with this many codes of 1 to 8 bits. */
static size_t read_distance(struct stream *stream, unsigned low_bits)
{
    static const uint8_t counts[] = {0, 0, 1, 3, 8, 12, 24, 16};
    unsigned code = 0, shorter = 0;

    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        code = code << 1 | stream_bits(stream, 1);
        if (code < counts[i])
            break;
        code -= counts[i];
        shorter += counts[i];
    }
    return ((shorter + code) << low_bits | stream_bits(stream, low_bits)) % WINDOW + 1;
}

void crlzh_expand(struct stream *stream, bool old)
{
    struct huffman tree;
    unsigned symbol;

    huffman_init(&tree);
    while (!stream->problem && (symbol = read_symbol(&tree, stream)) != END_SYMBOL) {
        if (symbol < END_SYMBOL)
            stream_put(stream, (uint8_t)symbol);
        else
            stream_copy(stream, read_distance(stream, old ? LOW_BITS + 1 : LOW_BITS),
                        symbol - (END_SYMBOL + 1) + SHORTEST_COPY, ' ');
    }
}

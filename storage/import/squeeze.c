/* SQ: runs, then a fixed Huffman code whose tree comes first. */
#include "storage/import/packed.h"

enum {
    END_SYMBOL = 256,
    MAX_NODES = END_SYMBOL + 1,
};

void squeeze_expand(struct stream *stream)
{
    int16_t children[MAX_NODES][2]; /* A node's number, or the complement of a symbol. */
    int count = (int)stream_word(stream), node = 0;

    if (count > MAX_NODES)
        stream_damaged(stream);
    if (count == 0 || stream->problem)
        return;
    for (int i = 0; i < count; i++) {
        children[i][0] = (int16_t)stream_word(stream);
        children[i][1] = (int16_t)stream_word(stream);
    }
    while (!stream->problem) {
        node = children[node][stream_low_bits(stream, 1)];
        if (~node == END_SYMBOL)
            return;
        if (node >= count || ~node > END_SYMBOL) {
            stream_damaged(stream);
        } else if (node < 0) {
            stream_put_runs(stream, (uint8_t)~node);
            node = 0;
        }
    }
}

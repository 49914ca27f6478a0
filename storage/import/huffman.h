/* CRLZH's Huffman code, which adapts to each symbol in step with the packer's. */
#ifndef STORAGE_IMPORT_HUFFMAN_H
#define STORAGE_IMPORT_HUFFMAN_H

#include <stdint.h>

enum {
    HUFFMAN_SYMBOLS = 315,
    HUFFMAN_NODES = 2 * HUFFMAN_SYMBOLS - 1,
    HUFFMAN_ROOT = HUFFMAN_NODES - 1,
    HUFFMAN_LEAF = HUFFMAN_NODES, /* Plus a symbol, as a child. */
};

struct huffman {
    struct huffman_node {
        uint16_t weight;
        uint16_t child;     /* For a 0 bit, and even. The next node is for a 1. */
    } nodes[HUFFMAN_NODES]; /* Lightest first. */
    uint16_t parents[HUFFMAN_LEAF + HUFFMAN_SYMBOLS];
};

void huffman_init(struct huffman *tree);
void huffman_count(struct huffman *tree, unsigned symbol);

#endif

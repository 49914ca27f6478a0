#include "storage/import/huffman.h"

enum {
    MAX_WEIGHT = 0x8000
};

static void adopt(struct huffman *tree, unsigned node)
{
    unsigned child = tree->nodes[node].child;

    tree->parents[child] = (uint16_t)node;
    if (child < HUFFMAN_LEAF)
        tree->parents[child + 1] = (uint16_t)node;
}

/* The leaves are at the front, in order. */
static void build(struct huffman *tree)
{
    struct huffman_node *nodes = tree->nodes;

    for (unsigned count = HUFFMAN_SYMBOLS, pair = 0; count < HUFFMAN_NODES; count++, pair += 2) {
        struct huffman_node joined = {nodes[pair].weight + nodes[pair + 1].weight, (uint16_t)pair};
        unsigned place = count;

        for (; nodes[place - 1].weight > joined.weight; place--)
            nodes[place] = nodes[place - 1];
        nodes[place] = joined;
    }
    for (unsigned node = 0; node < HUFFMAN_NODES; node++)
        adopt(tree, node);
}

void huffman_init(struct huffman *tree)
{
    for (unsigned symbol = 0; symbol < HUFFMAN_SYMBOLS; symbol++)
        tree->nodes[symbol] = (struct huffman_node){1, (uint16_t)(HUFFMAN_LEAF + symbol)};
    build(tree);
}

static void halve(struct huffman *tree)
{
    struct huffman_node *leaf = tree->nodes;

    for (const struct huffman_node *node = leaf; node < tree->nodes + HUFFMAN_NODES; node++)
        if (node->child >= HUFFMAN_LEAF)
            *leaf++ = (struct huffman_node){(uint16_t)((node->weight + 1) / 2), node->child};
    build(tree);
}

/* Adds one to the node's weight, and returns the place to which that moves it. */
static unsigned promote(struct huffman *tree, unsigned node)
{
    struct huffman_node moved = tree->nodes[node];
    unsigned place = node;

    while (place < HUFFMAN_ROOT && tree->nodes[place + 1].weight <= moved.weight)
        place++;
    moved.weight++;
    tree->nodes[node] = tree->nodes[place];
    tree->nodes[place] = moved;
    adopt(tree, node);
    adopt(tree, place);
    return place;
}

void huffman_count(struct huffman *tree, unsigned symbol)
{
    if (tree->nodes[HUFFMAN_ROOT].weight == MAX_WEIGHT)
        halve(tree);
    for (unsigned node = HUFFMAN_LEAF + symbol; node != HUFFMAN_ROOT;)
        node = promote(tree, tree->parents[node]);
}

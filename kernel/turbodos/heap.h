/* Dynamic space. Its books are kept outside the guest's memory, where no program can spoil them. */
#ifndef KERNEL_TURBODOS_HEAP_H
#define KERNEL_TURBODOS_HEAP_H

#include <stdint.h>

enum {
    HEAP_SEGMENTS_MAX = 128
};

struct heap {
    uint16_t start, end;
    unsigned count;
    struct heap_segment {
        uint16_t start, size;
    } segments[HEAP_SEGMENTS_MAX]; /* By address. */
};

/* Returns the address, or 0 if there is no room. */
uint16_t heap_allocate(struct heap *heap, uint16_t size);

/* Ignores an address that is not a segment's. */
void heap_free(struct heap *heap, uint16_t address);

#endif

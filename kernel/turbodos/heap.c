#include "kernel/turbodos/heap.h"

#include <string.h>

uint16_t heap_allocate(struct heap *heap, uint16_t size)
{
    struct heap_segment *segments = heap->segments;
    uint16_t start = heap->start;

    if (!size)
        size = 1;
    for (unsigned i = 0; i <= heap->count && heap->count < HEAP_SEGMENTS_MAX; i++) {
        if ((i < heap->count ? segments[i].start : heap->end) - start >= size) {
            memmove(segments + i + 1, segments + i, (heap->count++ - i) * sizeof *segments);
            segments[i] = (struct heap_segment){start, size};
            return start;
        }
        start = segments[i].start + segments[i].size;
    }
    return 0;
}

void heap_free(struct heap *heap, uint16_t address)
{
    struct heap_segment *segments = heap->segments;

    for (unsigned i = 0; i < heap->count; i++) {
        if (segments[i].start == address) {
            memmove(segments + i, segments + i + 1, (--heap->count - i) * sizeof *segments);
            return;
        }
    }
}

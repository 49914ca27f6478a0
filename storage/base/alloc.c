#include "storage/base/alloc.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *allocated(void *memory)
{
    if (!memory) {
        fputs("turbod: out of memory\n", stderr);
        abort();
    }
    return memory;
}

void *allocate(size_t size)
{
    return allocated(calloc(1, size ? size : 1));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return allocated(reallocarray(memory, count ? count : 1, size));
}

char *duplicate(const char *text)
{
    return allocated(strdup(text));
}

void *make_room(void *array, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0; /* Its capacity is a power of two. */

    return full || !array ? reallocate(array, 2 * count, size) : array;
}

#include "sessions/programs/lib/directory.h"

#include <string.h>

#include "sessions/programs/lib/console.h"

/* Moves the name at `place` back among those that lie a multiple of `stride` bytes before it. */
static void insert(uint8_t *place, size_t stride)
{
    static uint8_t name[FILE_NAME_LENGTH];
    const uint8_t *second = free_memory + stride;

    memcpy(name, place, FILE_NAME_LENGTH);
    while (place >= second && file_name_compare(place - stride, name) > 0) {
        memcpy(place, place - stride, FILE_NAME_LENGTH);
        place -= stride;
    }
    memcpy(place, name, FILE_NAME_LENGTH);
}

/* Shell's sort, which needs no memory of its own. */
void directory_sort(uint16_t count)
{
    static const uint16_t gaps[] = {701, 301, 132, 57, 23, 10, 4, 1};

    for (size_t pass = 0; pass < COUNT_OF(gaps); pass++) {
        size_t stride = (size_t)gaps[pass] * FILE_NAME_LENGTH;

        for (uint16_t i = gaps[pass]; i < count; i++)
            insert(directory_name(i), stride);
    }
}

bool directory_read(const struct file *pattern, uint16_t *count)
{
    static struct file search;
    uint16_t room = (size_t)(FREE_MEMORY_END - RECORD_SIZE - free_memory) / FILE_NAME_LENGTH;
    uint16_t found = 0;

    file_init_beside(&search, pattern, pattern->name);
    for (const uint8_t *entry = file_search(C_SEARCH_FIRST, &search); entry;
         entry = file_search(C_SEARCH_NEXT, &search)) {
        if (found == room)
            return fail("Insufficient memory: over %u files match %s; name fewer at a time", room,
                        file_text(pattern));
        memcpy(directory_name(found), entry + 1, FILE_NAME_LENGTH);
        found++;
    }
    directory_sort(found);
    *count = found;
    return true;
}

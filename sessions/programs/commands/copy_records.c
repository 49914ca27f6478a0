#include "sessions/programs/commands/copy_records.h"

#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"

enum {
    UNWRITTEN_RECORD = 1,
    UNWRITTEN_EXTENT = 4
};

bool open_source(struct selection *selection)
{
    if (!file_open_input(&selection->file))
        return false;
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        file_mark(&selection->target, i, file_has(&selection->file, i));
    return true;
}

/* A hole at the end would leave the copy too short, so that one is written as zeros. */
static bool copy_hole(uint8_t *buffer, bool is_last)
{
    memset(buffer, 0, RECORD_SIZE);
    return draft_write(is_last ? buffer : NULL, 1);
}

bool copy_records(struct selection *selection, uint32_t first, uint32_t end)
{
    struct file *file = &selection->file;
    uint8_t *buffer = selection->spare;
    size_t room = (size_t)(FREE_MEMORY_END - buffer) / RECORD_SIZE;
    uint8_t step = room < TRANSFER_MAX ? room : TRANSFER_MAX;

    while (first < end) {
        uint8_t count = end - first < step ? end - first : step;

        file->random = first;
        uint8_t result = file_transfer(C_READ_RANDOM, file, buffer, count);
        if (result != 0 && result != UNWRITTEN_RECORD && result != UNWRITTEN_EXTENT) {
            draft_abandon();
            return fail("Unable to read source file %s", file_text(file));
        }
        if (result != 0 && count > 1) {
            step = 1; /* The file has holes: find them a record at a time. */
            continue;
        }
        first += count;
        if (!(result == 0 ? draft_write(buffer, count) : copy_hole(buffer, first == end)))
            return false;
    }
    return true;
}

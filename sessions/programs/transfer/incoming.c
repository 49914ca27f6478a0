#include "sessions/programs/transfer/incoming.h"

#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/directory.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/transfer.h"

uint32_t incoming_length;
uint16_t incoming_count;

static struct file target;
static uint16_t refused;

#define may_replace() (!option(&command, 'N'))

static bool is_in_the_way(const struct file *file)
{
    target = *file;
    bool blocks = file_find(&target) && (!may_replace() || file_has(&target, ATTRIBUTE_READ_ONLY) ||
                                         file_has(&target, ATTRIBUTE_FIFO));
    file_clear_attributes(&target);
    return blocks;
}

bool incoming_is_possible(const struct file *file)
{
    if (!file_is_single(file))
        return false;
    if (!may_replace() && is_in_the_way(file))
        return fail("%s exists: choose another name", file_text(file));
    if (!draft_open_upload(file))
        return false;
    draft_abandon();
    return true;
}

static _Noreturn void cannot_write(void)
{
    give_up("%s cannot be written: the drive is full or read-only", file_text(&target));
}

bool incoming_open(const struct file *file)
{
    if (is_in_the_way(file)) {
        refused++;
        return false;
    }
    if (directory_name(incoming_count + 1) > FREE_MEMORY_END)
        give_up("too many files; send those from %s on in another batch", file_text(file));
    if (!draft_open_upload(&target))
        cannot_write();
    incoming_length = 0;
    return true;
}

void incoming_write(const uint8_t *bytes, uint16_t count)
{
    const uint8_t *end = bytes + count;

    for (uint8_t at = LOW(incoming_length); at % RECORD_SIZE && bytes < end; at++)
        draft_put((char)*bytes++);
    uint8_t records = (uint16_t)(end - bytes) / RECORD_SIZE;
    if (!draft_write(records ? bytes : NULL, records))
        cannot_write();
    for (bytes += (size_t)records * RECORD_SIZE; bytes < end; bytes++)
        draft_put((char)*bytes);
    incoming_length += count;
}

void incoming_commit(void)
{
    if (!draft_commit_upload(may_replace()))
        give_up("%s cannot be stored: the name is taken or in use, or the drive is full",
                file_text(&target));
    memcpy(directory_name(incoming_count), target.name, FILE_NAME_LENGTH);
    incoming_count++;
}

bool incoming_has_had(const struct file *file)
{
    for (uint16_t i = 0; i < incoming_count; i++) {
        if (file_name_compare(directory_name(i), file->name) == 0)
            return true;
    }
    return false;
}

bool incoming_report(void)
{
    for (uint16_t i = 0; i < incoming_count; i++) {
        file_init_beside(&target, command.files, directory_name(i));
        print("Received %s\n", file_text(&target));
    }
    if (refused)
        return fail("Not received: %u whose name is taken by a file that may not be replaced",
                    refused);
    return incoming_count || fail("Transfer failed: no file was sent");
}

#include "sessions/programs/lib/file.h"

#include <string.h>

#include "sessions/programs/lib/system.h"

enum {
    WANTS_BYTE_COUNT = 0xff
};

void file_init(struct file *file, const char *padded_name)
{
    memset(file, 0, sizeof *file);
    file->drive = current_drive() + 1;
    file->user = current_user();
    memcpy(file->name, padded_name, FILE_NAME_LENGTH);
}

void file_init_beside(struct file *file, const struct file *other, const void *name)
{
    file_init(file, name);
    file->drive = other->drive;
    file->user = other->user;
}

void file_mark(struct file *file, uint8_t attribute, bool on)
{
    uint8_t *byte = file->name + attribute;

    *byte &= NAME_BITS;
    if (on)
        *byte |= ATTRIBUTE_BIT;
}

void file_clear_attributes(struct file *file)
{
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        file->name[i] &= NAME_BITS;
}

uint8_t file_call(uint8_t function, struct file *file)
{
    uint8_t home = current_user();

    cpm_call(C_USER, file->user);
    uint8_t result = cpm_call(function, (uintptr_t)file);
    cpm_call(C_USER, home);
    return result;
}

uint8_t file_transfer(uint8_t function, struct file *file, const void *buffer, uint8_t records)
{
    set_dma(buffer);
    cpm_call(C_MULTI_SECTOR, records);
    uint8_t result = file_call(function, file);
    cpm_call(C_MULTI_SECTOR, 1);
    return result;
}

const uint8_t *file_search(uint8_t function, struct file *pattern)
{
    static uint8_t entries[RECORD_SIZE / ENTRY_SIZE][ENTRY_SIZE];

    set_dma(entries);
    uint8_t found = file_call(function, pattern);
    return found == CALL_FAILED ? NULL : entries[found];
}

bool file_find(struct file *file)
{
    static struct file pattern;

    file_init_beside(&pattern, file, file->name);
    const uint8_t *entry = file_search(C_SEARCH_FIRST, &pattern);
    if (entry)
        memcpy(file->name, entry + 1, FILE_NAME_LENGTH);
    return entry != NULL;
}

static void mark_mode(struct file *file, uint8_t mode)
{
    file_mark(file, ATTRIBUTE_F5, mode == OPEN_SHARED);
    file_mark(file, ATTRIBUTE_F6, mode == OPEN_READ_ONLY);
}

bool file_open(struct file *file, uint8_t mode)
{
    file->extent = 0;
    file->s2 = 0;
    file->record = WANTS_BYTE_COUNT;
    mark_mode(file, mode);
    bool opened = file_call(C_OPEN, file) != CALL_FAILED;
    mark_mode(file, OPEN_DEFAULT);
    file->last_bytes = file->record;
    file->record = 0;
    return opened;
}

bool file_close(struct file *file)
{
    mark_mode(file, OPEN_DEFAULT);
    return file_call(C_CLOSE, file) != CALL_FAILED;
}

uint32_t file_size(struct file *file)
{
    file->random = 0;
    file_call(C_FILE_SIZE, file);
    return file->random;
}

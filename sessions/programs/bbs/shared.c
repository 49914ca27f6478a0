#include "sessions/programs/bbs/shared.h"

#include <string.h>

enum {
    DRIVE_A = 1,
    WAITS_FOR_LOGICAL_LOCKS = 0xd8, /* Compatibility flags, whatever the system's default is. */
};

bool shared_open(struct file *file, const char *padded_name)
{
    turbodos(T_COMPATIBILITY, WAITS_FOR_LOGICAL_LOCKS);
    file_init(file, padded_name);
    file->drive = DRIVE_A;
    if (file_open(file, OPEN_SHARED))
        return true;
    file_mark(file, ATTRIBUTE_F5, true);
    file_call(C_MAKE, file); /* It fails if another node was quicker, which is as good. */
    return file_open(file, OPEN_SHARED);
}

bool shared_read(struct file *file, uint32_t record, void *buffer, uint8_t count)
{
    file->random = record;
    if (file_transfer(C_READ_RANDOM, file, buffer, count) == 0)
        return true;
    memset(buffer, 0, (size_t)count * RECORD_SIZE);
    return false;
}

bool shared_write(struct file *file, uint32_t record, const void *buffer, uint8_t count)
{
    file->random = record;
    return file_transfer(C_WRITE_RANDOM, file, buffer, count) == 0;
}

void shared_lock(struct file *file, uint32_t record)
{
    file->random = record;
    file_call(C_LOCK_RECORD, file);
}

void shared_unlock(struct file *file, uint32_t record)
{
    file->random = record;
    file_call(C_UNLOCK_RECORD, file);
}

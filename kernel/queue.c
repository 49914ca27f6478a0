#include "kernel/queue.h"

#include "kernel/directory.h"
#include "kernel/process.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    QUEUES_MAX = 128,
    QUEUE_ATTRIBUTES = ATTRIBUTE_FIFO | ATTRIBUTE_GLOBAL,
};

struct file_ref queue_ref(const uint8_t *name)
{
    struct file_ref ref = file_ref_of(SYSTEM_DRIVE, GLOBAL_USER, "        QUE");

    for (unsigned i = 0; i < NAME_LENGTH; i++)
        ref.name.text[i] = (char)toupper(name[i] & 0x7f);
    return ref;
}

/* A message of no length, as a mutual-exclusion queue has, still takes a record. */
static unsigned records_for(unsigned message_bytes)
{
    return message_bytes ? (message_bytes + RECORD_SIZE - 1) / RECORD_SIZE : 1;
}

/* With the system's rights. Only privilege may delete a file that is not a queue. */
static enum file_status remove_queue(struct process *process, const struct file_ref *ref)
{
    struct file_ref found;
    struct file_info info;
    enum file_status status = file_find(process, ref, &found, &info);

    if (status != FILE_OK)
        return status;
    if (info.attributes & ATTRIBUTE_READ_ONLY ||
        ((info.attributes & QUEUE_ATTRIBUTES) != QUEUE_ATTRIBUTES &&
         process->rights != RIGHTS_PRIVILEGED))
        return FILE_READ_ONLY;
    status = file_set_attributes(process, ref, 0, 0);
    return status == FILE_OK ? file_delete(process, ref) : status;
}

static bool room_for_a_queue(struct process *process)
{
    struct file_ref pattern = queue_ref((const uint8_t *)"????????");
    struct file_name *names;
    size_t count;

    file_list(process, &pattern, &names, &count);
    free(names);
    return count < QUEUES_MAX || process->rights == RIGHTS_PRIVILEGED;
}

bool queue_make(struct process *process, const struct file_ref *ref, unsigned message_bytes,
                unsigned messages)
{
    unsigned records = records_for(message_bytes);
    unsigned most = RAM_FIFO_MAX_RECORDS / records;
    struct fifo_header header = {
        .suspends = true,
        .capacity = records * (messages < most ? messages : most),
        .message_bytes = message_bytes,
    };

    if (process->rights == RIGHTS_NONE || !header.capacity || !file_name_valid(&ref->name))
        return false;
    process->for_system = true;
    enum file_status status = remove_queue(process, ref);
    bool made = (status == FILE_OK || status == FILE_NOT_FOUND) && room_for_a_queue(process) &&
                fifo_create_global(process, ref, &header) == FILE_OK;
    process->for_system = false;
    return made;
}

bool queue_open(struct process *process, const struct file_ref *ref)
{
    struct open_file *file;

    if (file_open(process, ref, OPEN_SHARED, &file) != FILE_OK)
        return false;
    if (!file_is_fifo(file))
        file_close(file);
    return file_is_fifo(file);
}

bool queue_delete(struct process *process, const struct file_ref *ref)
{
    if (process->rights == RIGHTS_NONE)
        return false;
    process->for_system = true;
    enum file_status status = remove_queue(process, ref);
    process->for_system = false;
    return status == FILE_OK;
}

static enum file_status use(struct process *process, const struct file_ref *ref,
                            struct open_file **file, unsigned *message_bytes)
{
    struct fifo_header header;
    enum file_status status = file_use(process, ref, file);

    if (status != FILE_OK)
        return status;
    if (!file_is_fifo(*file))
        return FILE_NOT_FOUND;
    status = fifo_read_header(*file, &header);
    if (status != FILE_OK)
        return status;
    *message_bytes = header.message_bytes;
    return *message_bytes > QUEUE_MESSAGE_MAX ? FILE_TOO_LARGE : FILE_OK;
}

enum file_status queue_read(struct process *process, const struct file_ref *ref, uint8_t *message,
                            unsigned *bytes, enum fifo_patience patience)
{
    struct open_file *file;
    enum file_status status = use(process, ref, &file, bytes);

    return status == FILE_OK ? fifo_read(file, records_for(*bytes), message, patience) : status;
}

enum file_status queue_write(struct process *process, const struct file_ref *ref, uint8_t *message,
                             enum fifo_patience patience)
{
    struct open_file *file;
    unsigned bytes;
    enum file_status status = use(process, ref, &file, &bytes);

    if (status != FILE_OK)
        return status;
    /* What follows the message in the writer's memory is no reader's business. */
    memset(message + bytes, 0, QUEUE_MESSAGE_MAX - bytes);
    return fifo_write(file, records_for(bytes), message, patience);
}

#include "kernel/file_io.h"

#include "kernel/process.h"
#include "kernel/record_lock.h"
#include "kernel/state.h"

enum file_status file_read_unchecked(struct open_file *file, uint32_t record, uint32_t *count,
                                     uint8_t *data)
{
    struct shared_file *shared = file->shared;
    uint32_t wanted = *count;
    enum file_status status = FILE_END;

    if (record < FILE_MAX_RECORDS) {
        if (*count > FILE_MAX_RECORDS - record)
            *count = FILE_MAX_RECORDS - record;
        status = file_status_of(
            shared->volume->ops->read(shared->volume, &shared->ref.name, record, count, data),
            FILE_READ_ERROR);
    }
    if (status == FILE_READ_ERROR && file->owner->ignoring_errors) {
        *count = wanted;
        return FILE_OK;
    }
    if (status != FILE_OK) {
        *count = 0;
        return status;
    }
    /* The host may have added to it. */
    if (shared->info.records < record + *count)
        shared->info.records = record + *count;
    return *count < wanted ? FILE_END : FILE_OK;
}

enum file_status file_read(struct open_file *file, uint32_t record, uint32_t *count, uint8_t *data)
{
    /* Past its header, BATCH.DO holds other people's jobs. */
    if (record + *count > 1 && is_batch_file(&file->shared->ref) &&
        !process_privileged(file->owner)) {
        *count = 0;
        return FILE_END;
    }
    polling_reset(&file->owner->polling);
    return file_read_unchecked(file, record, count, data);
}

/* A file that is written is no longer archived. */
static void note_change(struct shared_file *shared)
{
    if (shared->info.attributes & ATTRIBUTE_ARCHIVED) {
        shared->info.attributes &= ~ATTRIBUTE_ARCHIVED;
        shared->volume->ops->set_info(shared->volume, &shared->ref.name, &shared->info);
    }
    wake_all(&shared->changed);
}

enum file_status file_write_unchecked(struct open_file *file, uint32_t record, uint32_t count,
                                      const uint8_t *data)
{
    struct shared_file *shared = file->shared;
    struct process *process = file->owner;
    int64_t growth = (int64_t)record + count - shared->info.records;

    if (growth > 0 && !quota_allows(process, &shared->ref, growth, 0))
        return FILE_DISK_FULL;
    enum file_status status = file_status_of(
        shared->volume->ops->write(shared->volume, &shared->ref.name, record, count, data),
        FILE_WRITE_ERROR);
    if (status != FILE_OK)
        return status == FILE_WRITE_ERROR && process->ignoring_errors ? FILE_OK : status;
    if (growth > 0) {
        shared->info.records += growth;
        shared->info.last_record_bytes = 0;
        quota_charge(process->kernel, &shared->ref, growth, 0);
    }
    note_change(shared);
    polling_reset(&process->polling);
    return FILE_OK;
}

static bool may_write(const struct open_file *file)
{
    const struct shared_file *shared = file->shared;

    if (file->mode == OPEN_READ_ONLY || !open_file_writable(file) ||
        drive_protected(file->owner, shared->ref.drive))
        return false;
    /* A closed FCB gets no further than a new open in the default mode would. */
    if (file->mode == OPEN_NONE && open_mode_default(file->owner) == OPEN_EXCLUSIVE &&
        open_file_others(file, OPEN_READ_ONLY))
        return false;
    return !shared->write_lock || shared->write_lock == file;
}

enum file_status file_write(struct open_file *file, uint32_t record, uint32_t count,
                            const uint8_t *data)
{
    if (record > FILE_MAX_RECORDS || count > FILE_MAX_RECORDS - record)
        return FILE_TOO_LARGE;
    if (!may_write(file))
        return FILE_READ_ONLY;
    if (!(file->owner->compat & COMPAT_LOGICAL) &&
        record_locked_by_another(file, (struct record_range){record, count}))
        return FILE_RECORD_LOCKED;
    enum file_status status = file_write_unchecked(file, record, count, data);
    if (status == FILE_OK && file->mode == OPEN_PERMISSIVE &&
        !(file->shared->info.attributes & ATTRIBUTE_FIFO))
        file->shared->write_lock = file;
    return status;
}

enum file_status file_shorten(struct open_file *file, uint32_t records)
{
    struct shared_file *shared = file->shared;

    if (records >= shared->info.records)
        return FILE_OK;
    if (!may_write(file))
        return FILE_READ_ONLY;
    if (record_locked_by_another(file, ALL_RECORDS))
        return FILE_RECORD_LOCKED;
    enum file_status status =
        file_status_of(shared->volume->ops->truncate(shared->volume, &shared->ref.name, records),
                       FILE_WRITE_ERROR);
    if (status != FILE_OK)
        return status;
    quota_charge(file->owner->kernel, &shared->ref, (int64_t)records - shared->info.records, 0);
    shared->info.records = records;
    shared->info.last_record_bytes = 0;
    note_change(shared);
    return FILE_OK;
}

enum file_status file_load(struct process *process, const struct file_ref *ref, uint8_t *data,
                           size_t size)
{
    struct open_file *file;
    struct file_ref found;
    struct file_info info;
    /* Looking it up first lets the volume see that the host has replaced it. */
    enum file_status status = file_find(process, ref, &found, &info);

    if (status == FILE_OK)
        status = file_use(process, ref, &file);
    if (status != FILE_OK)
        return status;
    uint32_t count = size / RECORD_SIZE < info.records ? size / RECORD_SIZE : info.records;
    bool fits = count == info.records;
    if (count)
        status = file_read(file, 0, &count, data);
    if (status != FILE_OK && status != FILE_END)
        return status;
    return fits ? FILE_OK : FILE_TOO_LARGE;
}

#include "kernel/directory.h"

#include "kernel/fifo.h"
#include "kernel/file_io.h"
#include "kernel/process.h"
#include "kernel/rights.h"
#include "kernel/state.h"
#include "kernel/syslog_file.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

static enum file_status enter_library(struct process *process, const struct file_ref *ref,
                                      struct volume **volume)
{
    enum file_status status = drive_enter(process, ref->drive, volume);

    if (status == FILE_OK && !rights_reach_library(process, ref->name.user))
        return FILE_NOT_FOUND;
    return status;
}

/* Finds a file whose directory entry this process may change now. */
static enum file_status claim(struct process *process, const struct file_ref *ref,
                              struct volume **volume, struct file_info *info)
{
    enum file_status status = enter_library(process, ref, volume);

    if (status != FILE_OK)
        return status;
    if (!file_name_valid(&ref->name) || file_name_is_raw(&ref->name))
        return FILE_BAD_NAME;
    status = file_status_of((*volume)->ops->stat(*volume, &ref->name, info), FILE_READ_ERROR);
    if (status != FILE_OK)
        return status;
    if (drive_protected(process, ref->drive) || rights_reserved(process, ref, info->attributes))
        return FILE_READ_ONLY;
    return open_file_in_use(process, ref) ? FILE_IN_USE : FILE_OK;
}

enum file_status file_create(struct process *process, const struct file_ref *ref)
{
    struct volume *volume;
    enum file_status status = enter_library(process, ref, &volume);

    if (status != FILE_OK)
        return status;
    if (!file_name_valid(&ref->name) || file_name_is_raw(&ref->name))
        return FILE_BAD_NAME;
    if (drive_protected(process, ref->drive) || rights_reserved(process, ref, 0))
        return FILE_READ_ONLY;
    if (!quota_allows(process, ref, 0, 1))
        return FILE_DIRECTORY_FULL;
    status = file_status_of(volume->ops->create(volume, &ref->name), FILE_WRITE_ERROR);
    if (status != FILE_OK)
        return status;
    /* The host may have deleted a file of this name from under its users. */
    open_file_invalidate(process->kernel, ref);
    fifo_forget(process->kernel, ref);
    quota_charge(process->kernel, ref, 0, 1);
    return FILE_OK;
}

enum file_status file_make(struct process *process, const struct file_ref *ref, enum open_mode mode,
                           struct open_file **file)
{
    struct file_ref found;
    struct file_info info;
    enum file_status status = file_find(process, ref, &found, &info);

    if (status != FILE_OK || !(info.attributes & ATTRIBUTE_FIFO))
        status = file_create(process, ref);
    return status == FILE_OK ? file_open(process, ref, mode, file) : status;
}

enum file_status file_list(struct process *process, const struct file_ref *pattern,
                           struct file_name **names, size_t *count)
{
    struct volume *volume;
    size_t listed = 0;

    syslog_file_refresh(process, pattern);
    enum file_status status = enter_library(process, pattern, &volume);
    *names = NULL;
    *count = 0;
    if (status != FILE_OK)
        return status;
    if (file_name_is_raw(&pattern->name) && !process_privileged(process))
        return FILE_OK;
    if (file_name_valid(&pattern->name)) {
        struct file_info info;
        status = file_status_of(volume->ops->stat(volume, &pattern->name, &info), FILE_READ_ERROR);
        if (status != FILE_OK)
            return file_status_is_fault(status) ? status : FILE_OK;
        *names = allocate(sizeof **names);
        (*names)[(*count)++] = pattern->name;
        return FILE_OK;
    }
    status = file_status_of(volume->ops->list(volume, pattern->name.user, names, &listed),
                            FILE_READ_ERROR);
    if (status != FILE_OK) {
        *names = NULL;
        return status;
    }
    for (size_t i = 0; i < listed; i++) {
        if (file_name_matches(&(*names)[i], &pattern->name))
            (*names)[(*count)++] = (*names)[i];
    }
    return FILE_OK;
}

/* Has the disk's thread do what would stall the loop, or waits until it has freed the space. */
static void flush_if_large(struct process *process, unsigned drive, const struct file_info *info)
{
    if (info->records >= LARGE_FILE_RECORDS)
        drive_flush(process, drive);
}

static enum file_status delete_one(struct process *process, const struct file_ref *ref)
{
    struct volume *volume;
    struct file_info info;
    enum file_status status = claim(process, ref, &volume, &info);

    if (status != FILE_OK)
        return status;
    if (info.attributes & (ATTRIBUTE_READ_ONLY | ATTRIBUTE_FIFO))
        return FILE_READ_ONLY;
    open_file_invalidate(process->kernel, ref);
    status = file_status_of(volume->ops->remove(volume, &ref->name), FILE_WRITE_ERROR);
    if (status != FILE_OK)
        return status;
    quota_charge(process->kernel, ref, -(int64_t)info.records, -1);
    flush_if_large(process, ref->drive, &info);
    return FILE_OK;
}

enum file_status file_delete(struct process *process, const struct file_ref *pattern)
{
    struct file_name *names;
    size_t count;
    enum file_status result = file_list(process, pattern, &names, &count);

    if (result != FILE_OK)
        return result;
    result = FILE_NOT_FOUND;
    for (size_t i = 0; i < count && !file_status_is_fault(result); i++) {
        enum file_status status = delete_one(process, &(struct file_ref){pattern->drive, names[i]});
        if (result != FILE_OK || file_status_is_fault(status))
            result = status;
        process_pause(process);
    }
    free(names);
    return result;
}

static enum file_status rename_over(struct process *process, const struct file_ref *ref,
                                    const struct file_name *new_name, const struct file_info *old)
{
    struct volume *volume;
    struct file_info info;
    struct file_ref to = file_ref_of(ref->drive, ref->name.user, new_name->text);
    enum file_status status = claim(process, ref, &volume, &info);

    if (status != FILE_OK)
        return status;
    if (!file_name_valid(&to.name) || file_name_is_raw(&to.name))
        return FILE_BAD_NAME;
    if (info.attributes & ATTRIBUTE_READ_ONLY || rights_reserved(process, &to, info.attributes))
        return FILE_READ_ONLY;
    status =
        file_status_of(volume->ops->rename(volume, &ref->name, &to.name, old), FILE_WRITE_ERROR);
    if (status != FILE_OK)
        return status;
    open_file_invalidate(process->kernel, ref);
    open_file_invalidate(process->kernel, &to);
    if (old)
        quota_charge(process->kernel, &to, -(int64_t)old->records, -1);
    fifo_forget(process->kernel, ref);
    if (!info.attributes && !info.last_record_bytes)
        return FILE_OK;
    if (info.attributes & ATTRIBUTE_ARCHIVED) {
        info.attributes &= ~ATTRIBUTE_ARCHIVED;
        volume->ops->set_info(volume, &to.name, &info);
    }
    process_await_database(process);
    return FILE_OK;
}

enum file_status file_rename(struct process *process, const struct file_ref *ref,
                             const struct file_name *new_name)
{
    return rename_over(process, ref, new_name, NULL);
}

enum file_status file_replace(struct process *process, const struct file_ref *ref,
                              const struct file_name *target)
{
    struct file_ref to = file_ref_of(ref->drive, ref->name.user, target->text);
    struct volume *volume;
    struct file_info info, old;

    /* Hosts start to write a file out when it replaces another. */
    if (claim(process, ref, &volume, &info) == FILE_OK)
        flush_if_large(process, ref->drive, &info);
    enum file_status status = claim(process, &to, &volume, &old);

    if (status == FILE_NOT_FOUND)
        return file_rename(process, ref, target);
    if (status == FILE_OK && old.attributes & (ATTRIBUTE_READ_ONLY | ATTRIBUTE_FIFO))
        return FILE_READ_ONLY;
    if (status == FILE_OK)
        status = rename_over(process, ref, target, &old);
    if (status == FILE_OK)
        flush_if_large(process, ref->drive, &old);
    return status;
}

static enum file_status store_info(struct process *process, const struct file_ref *ref,
                                   struct volume *volume, const struct file_info *info)
{
    open_file_invalidate(process->kernel, ref);
    enum file_status status =
        file_status_of(volume->ops->set_info(volume, &ref->name, info), FILE_WRITE_ERROR);

    if (status == FILE_OK)
        process_await_database(process);
    return status;
}

enum file_status file_set_attributes(struct process *process, const struct file_ref *ref,
                                     unsigned attributes, int last_record_bytes)
{
    struct volume *volume;
    struct file_info info;
    enum file_status status = claim(process, ref, &volume, &info);

    if (status != FILE_OK)
        return status;
    if (rights_reserved(process, ref, attributes))
        return FILE_READ_ONLY;
    if (!(attributes & ATTRIBUTE_FIFO))
        fifo_forget(process->kernel, ref);
    info.attributes = attributes & ATTRIBUTES_STORED;
    if (last_record_bytes >= 0)
        info.last_record_bytes = last_record_bytes;
    return store_info(process, ref, volume, &info);
}

enum file_status file_set_extra(struct process *process, const struct file_ref *ref,
                                const uint8_t extra[FILE_EXTRA_SIZE])
{
    struct volume *volume;
    struct file_info info;
    enum file_status status = claim(process, ref, &volume, &info);

    if (status != FILE_OK)
        return status;
    memcpy(info.extra, extra, FILE_EXTRA_SIZE);
    return store_info(process, ref, volume, &info);
}

enum file_status file_set_stamps(struct process *process, const struct file_ref *ref,
                                 const struct file_stamps *stamps)
{
    struct volume *volume;
    struct file_info info;
    enum file_status status = claim(process, ref, &volume, &info);

    if (status != FILE_OK)
        return status;
    if (!volume->ops->set_stamps)
        return FILE_NOT_FOUND;
    status = file_status_of(volume->ops->set_stamps(volume, &ref->name, stamps), FILE_WRITE_ERROR);
    if (status == FILE_OK)
        process_await_database(process);
    return status;
}

enum file_status file_store(struct process *process, const struct file_ref *ref, const void *data,
                            size_t size)
{
    struct open_file *file;
    enum file_status status = file_create(process, ref);

    if (status == FILE_OK || status == FILE_EXISTS)
        status = file_open(process, ref, OPEN_EXCLUSIVE, &file);
    if (status != FILE_OK)
        return status;
    uint32_t whole = size / RECORD_SIZE;
    size_t rest = size % RECORD_SIZE;
    if (whole)
        status = file_write(file, 0, whole, data);
    if (status == FILE_OK && rest) {
        uint8_t last[RECORD_SIZE];
        memset(last, END_OF_TEXT, sizeof last);
        memcpy(last, (const uint8_t *)data + size - rest, rest);
        status = file_write(file, whole, 1, last);
    }
    if (status == FILE_OK)
        status = file_shorten(file, whole + (rest > 0));
    file_close(file);
    return status;
}

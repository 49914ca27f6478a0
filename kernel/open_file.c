#include "kernel/open_file.h"

#include "kernel/process.h"
#include "kernel/record_lock.h"
#include "kernel/rights.h"
#include "kernel/state.h"
#include "kernel/syslog_file.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum {
    HANDLES_MAX = 256,
    TOO_DEAR = 4,
};

enum open_mode open_mode_default(const struct process *process)
{
    return process->compat & COMPAT_PERMISSIVE ? OPEN_PERMISSIVE : OPEN_EXCLUSIVE;
}

const char *open_mode_name(enum open_mode mode)
{
    static const char *const names[OPEN_MODE_COUNT] = {"closed", "exclusive", "shared", "read-only",
                                                       "permissive"};

    return names[mode];
}

static void set_mode(struct open_file *file, enum open_mode mode)
{
    struct shared_file *shared = file->shared;
    struct drive *drive = &file->owner->kernel->drives[shared->ref.drive];

    if (mode == file->mode)
        return;
    record_lock_release_all(file);
    if (shared->write_lock == file)
        shared->write_lock = NULL;
    drive->open_files += (mode != OPEN_NONE) - (file->mode != OPEN_NONE);
    shared->opens[file->mode]--;
    shared->opens[mode]++;
    file->mode = mode;
}

void file_close(struct open_file *file)
{
    set_mode(file, OPEN_NONE);
}

static void retire(struct kernel *kernel, struct shared_file *shared)
{
    if (shared->stale)
        return;
    shared->stale = true;
    table_remove(&kernel->shared_files, shared);
    shared->volume->ops->release(shared->volume, &shared->ref.name);
}

static void drop_handle(struct open_file *file)
{
    struct process *process = file->owner;
    struct shared_file *shared = file->shared;

    file_close(file);
    shared->opens[OPEN_NONE]--;
    LIST_REMOVE(file, shared_link);
    TAILQ_REMOVE(&process->files, file, owner_link);
    process->file_count--;
    free(file);
    if (LIST_EMPTY(&shared->handles)) {
        retire(process->kernel, shared);
        table_clear(&shared->record_queues);
        free(shared);
    }
}

void open_file_release_all(struct process *process)
{
    struct open_file *next;

    for (struct open_file *file = TAILQ_FIRST(&process->files); file; file = next) {
        next = TAILQ_NEXT(file, owner_link);
        drop_handle(file);
    }
}

/* How much a handle's loss would matter. */
static unsigned worth(const struct open_file *file)
{
    static const uint8_t of_mode[OPEN_MODE_COUNT] = {[OPEN_READ_ONLY] = 1,
                                                     [OPEN_PERMISSIVE] = 2,
                                                     [OPEN_EXCLUSIVE] = 3,
                                                     [OPEN_SHARED] = TOO_DEAR};

    return file->shared->write_lock == file ? TOO_DEAR : of_mode[file->mode];
}

/* Linkers never close what they read, so the oldest of the handles that matter least has to go. */
static bool free_a_handle(struct process *process)
{
    struct open_file *file;
    struct open_file *victim = NULL;

    if (process->file_count < HANDLES_MAX)
        return true;
    TAILQ_FOREACH (file, &process->files, owner_link) {
        if (worth(file) < TOO_DEAR && (!victim || worth(file) <= worth(victim)))
            victim = file;
    }
    if (victim)
        drop_handle(victim);
    return victim != NULL;
}

static struct open_file *handle_on(const struct process *process, const struct shared_file *shared)
{
    struct open_file *file;

    TAILQ_FOREACH (file, &process->files, owner_link) {
        if (file->shared == shared)
            return file;
    }
    return NULL;
}

static struct shared_file *share(struct kernel *kernel, const struct file_ref *ref)
{
    struct shared_file *shared = table_find(&kernel->shared_files, ref);

    if (shared)
        return shared;
    shared = allocate(sizeof *shared);
    shared->ref = *ref;
    shared->volume = kernel->drives[ref->drive].volume;
    TAILQ_INIT(&shared->requests);
    shared->record_queues = TABLE_OF(struct record_queue, link, record);
    TAILQ_INIT(&shared->changed);
    table_insert(&kernel->shared_files, shared);
    return shared;
}

static struct open_file *add_handle(struct process *process, struct shared_file *shared)
{
    struct open_file *file = allocate(sizeof *file);

    file->owner = process;
    file->shared = shared;
    shared->opens[OPEN_NONE]++;
    LIST_INSERT_HEAD(&shared->handles, file, shared_link);
    TAILQ_INSERT_HEAD(&process->files, file, owner_link);
    process->file_count++;
    return file;
}

static void mark_used(struct open_file *file)
{
    TAILQ_REMOVE(&file->owner->files, file, owner_link);
    TAILQ_INSERT_HEAD(&file->owner->files, file, owner_link);
}

enum file_status file_find(struct process *process, const struct file_ref *ref,
                           struct file_ref *found, struct file_info *info)
{
    struct volume *volume;

    if (!rights_reach_globals(process, ref->name.user))
        return FILE_NOT_FOUND;
    syslog_file_refresh(process, ref);
    enum file_status status = drive_enter(process, ref->drive, &volume);
    if (status != FILE_OK)
        return status;
    if (!file_name_valid(&ref->name) ||
        (file_name_is_raw(&ref->name) && !process_privileged(process)))
        return FILE_NOT_FOUND;

    *found = *ref;
    if (rights_reach_library(process, ref->name.user)) {
        status = file_status_of(volume->ops->stat(volume, &ref->name, info), FILE_READ_ERROR);
        if (status != FILE_NOT_FOUND || ref->name.user == GLOBAL_USER)
            return status;
    }
    found->name.user = GLOBAL_USER;
    status = file_status_of(volume->ops->stat(volume, &found->name, info), FILE_READ_ERROR);
    return status == FILE_OK && !(info->attributes & ATTRIBUTE_GLOBAL) ? FILE_NOT_FOUND : status;
}

/* Looks the file up afresh. A handle that the process has on it already keeps its mode. */
static enum file_status attach(struct process *process, const struct file_ref *ref,
                               struct open_file **file)
{
    struct file_ref found;
    struct file_info info;
    enum file_status status = file_find(process, ref, &found, &info);

    if (status != FILE_OK)
        return status;
    *file = handle_on(process, table_find(&process->kernel->shared_files, &found));
    if (!*file) {
        if (!free_a_handle(process))
            return FILE_DIRECTORY_FULL;
        *file = add_handle(process, share(process->kernel, &found));
    }
    (*file)->asked_user = ref->name.user;
    (*file)->shared->info = info;
    mark_used(*file);
    return FILE_OK;
}

unsigned open_file_others(const struct open_file *file, enum open_mode mode)
{
    return file->shared->opens[mode] - (file->mode == mode);
}

static unsigned other_openers(const struct shared_file *shared, const struct open_file *own)
{
    unsigned count = 0;

    for (unsigned mode = OPEN_NONE + 1; mode < OPEN_MODE_COUNT; mode++)
        count += shared->opens[mode];
    return count - (own && own->mode != OPEN_NONE);
}

static bool conflicts(const struct open_file *file, enum open_mode mode)
{
    bool mixed = file->owner->compat & COMPAT_MIXED_MODE;

    if (mode == OPEN_EXCLUSIVE)
        return other_openers(file->shared, file) > 0;
    return open_file_others(file, OPEN_EXCLUSIVE) ||
           (mode == OPEN_SHARED && !mixed && open_file_others(file, OPEN_READ_ONLY)) ||
           (mode == OPEN_READ_ONLY && !mixed && open_file_others(file, OPEN_SHARED));
}

bool open_file_writable(const struct open_file *file)
{
    return rights_write(file->owner, &file->shared->ref, file->shared->info.attributes,
                        file->asked_user);
}

/* Nobody may shut the others out of a global file that is not theirs to change. */
static enum open_mode mode_granted(const struct open_file *file, enum open_mode asked)
{
    const struct shared_file *shared = file->shared;
    bool foreign = file->asked_user != shared->ref.name.user ||
                   !rights_reach_library(file->owner, file->asked_user) ||
                   rights_reserved(file->owner, &shared->ref, shared->info.attributes);

    if (!foreign || asked != OPEN_EXCLUSIVE)
        return asked;
    if (shared->info.attributes & ATTRIBUTE_FIFO)
        return OPEN_SHARED;
    return open_file_writable(file) ? asked : OPEN_READ_ONLY;
}

enum file_status file_open(struct process *process, const struct file_ref *ref, enum open_mode mode,
                           struct open_file **file)
{
    enum file_status status = attach(process, ref, file);

    if (status != FILE_OK)
        return status;
    mode = mode_granted(*file, mode);
    if (conflicts(*file, mode))
        return FILE_IN_USE;
    set_mode(*file, mode);
    return FILE_OK;
}

static struct open_file *recent_handle(const struct process *process, const struct file_ref *ref)
{
    struct open_file *file;

    TAILQ_FOREACH (file, &process->files, owner_link) {
        const struct shared_file *shared = file->shared;
        if (file->asked_user == ref->name.user && shared->ref.drive == ref->drive &&
            !shared->stale && memcmp(shared->ref.name.text, ref->name.text, FILE_NAME_LENGTH) == 0)
            return file;
    }
    return NULL;
}

enum file_status file_use(struct process *process, const struct file_ref *ref,
                          struct open_file **file)
{
    struct volume *volume;
    enum file_status status = drive_enter(process, ref->drive, &volume);

    if (status != FILE_OK)
        return status;
    *file = recent_handle(process, ref);
    if (!*file || !rights_reach_library(process, ref->name.user))
        status = attach(process, ref, file);
    else
        mark_used(*file);
    if (status == FILE_OK && open_file_others(*file, OPEN_EXCLUSIVE))
        return FILE_IN_USE;
    return status;
}

unsigned open_file_count(const struct process *process, unsigned drive)
{
    const struct open_file *file;
    unsigned count = 0;

    TAILQ_FOREACH (file, &process->files, owner_link)
        count += file->mode != OPEN_NONE && file->shared->ref.drive == drive;
    return count;
}

bool open_file_in_use(const struct process *process, const struct file_ref *ref)
{
    const struct shared_file *shared = table_find(&process->kernel->shared_files, ref);

    return shared && other_openers(shared, handle_on(process, shared)) > 0;
}

bool open_file_is_open(const struct kernel *kernel, const struct file_ref *ref)
{
    const struct shared_file *shared = table_find(&kernel->shared_files, ref);

    return shared && other_openers(shared, NULL) > 0;
}

void open_file_invalidate(struct kernel *kernel, const struct file_ref *ref)
{
    struct shared_file *shared = table_find(&kernel->shared_files, ref);
    struct open_file *file;

    if (!shared)
        return;
    record_lock_refuse_waiters(shared);
    LIST_FOREACH (file, &shared->handles, shared_link)
        file_close(file);
    retire(kernel, shared);
    wake_all(&shared->changed);
}

void open_file_invalidate_drive(struct kernel *kernel, unsigned drive)
{
    struct shared_file *next;

    for (struct shared_file *file = table_next(&kernel->shared_files, NULL); file; file = next) {
        next = table_next(&kernel->shared_files, file);
        if (file->ref.drive == drive)
            open_file_invalidate(kernel, &file->ref);
    }
}

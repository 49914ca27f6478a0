#include "kernel/drive.h"

#include "kernel/fifo.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <string.h>

static bool is_another(const struct process *holder, const struct process *process)
{
    return holder && holder != process;
}

static bool is_frozen_out(const struct process *process)
{
    const struct kernel *kernel = process->kernel;

    return is_another(kernel->frozen_by, process) && !(kernel->settling && process->lock_count);
}

enum file_status drive_enter(struct process *process, unsigned drive, struct volume **volume)
{
    if (drive >= DRIVE_COUNT)
        return FILE_NOT_READY;
    struct drive *state = &process->kernel->drives[drive];
    while (is_another(state->locked_by, process) || is_frozen_out(process)) {
        if (!process_wait(process, &state->unlocked, "drive"))
            return FILE_ABORTED;
    }
    state->changeable = false;
    *volume = state->volume;
    return *volume ? FILE_OK : FILE_NOT_READY;
}

void drive_await_patiently(struct process *process, unsigned drive)
{
    struct drive *state = &process->kernel->drives[drive];

    while (is_frozen_out(process) ||
           (is_another(state->locked_by, process) &&
            (process->ending == ENDING_NONE || process->ending == ENDING_EXIT)))
        process_block(process, &state->unlocked, "drive", NEVER);
}

bool drive_protected(const struct process *process, unsigned drive)
{
    const struct drive *state = &process->kernel->drives[drive];

    return state->write_protected || (state->volume && state->volume->read_only) ||
           (process->slave && process->slave->logon.protected_drives >> drive & 1);
}

void drive_protect_locally(struct process *process, unsigned drive, bool protect)
{
    uint16_t *drives = &process->slave->logon.protected_drives;

    *drives = protect ? *drives | 1U << drive : *drives & ~(1U << drive);
}

bool drive_protect(struct process *process, unsigned drive, bool protect)
{
    struct drive *state = &process->kernel->drives[drive];

    if (!process_privileged(process)) {
        if (open_file_count(process, drive) || (state->write_protected && !protect))
            return false;
        drive_protect_locally(process, drive, protect);
        return true;
    }
    if (state->open_files)
        return false;
    state->write_protected = protect;
    drive_protect_locally(process, drive, false);
    return true;
}

void drive_reset(struct process *process, unsigned drive)
{
    drive_protect_locally(process, drive, false);
    if (process_privileged(process))
        process->kernel->drives[drive].write_protected = false;
}

bool drive_lock(struct process *process, unsigned drive)
{
    struct drive *state = &process->kernel->drives[drive];

    if (!process_privileged(process) || is_another(state->locked_by, process) ||
        state->open_files > open_file_count(process, drive))
        return false;
    state->locked_by = process;
    state->changeable = false;
    return true;
}

void drive_unlock(struct process *process, unsigned drive)
{
    struct drive *state = &process->kernel->drives[drive];

    if (state->locked_by == process) {
        state->locked_by = NULL;
        wake_all(&state->unlocked);
    }
}

void drive_allow_change(struct process *process, unsigned drive)
{
    struct drive *state = &process->kernel->drives[drive];

    if (state->locked_by == process)
        state->changeable = true;
}

bool drive_freeze_all(struct process *process)
{
    if (!process_privileged(process) || is_another(process->kernel->frozen_by, process))
        return false;
    process->kernel->frozen_by = process;
    return true;
}

static bool any_record_locked(const struct kernel *kernel)
{
    const struct process *process;

    LIST_FOREACH (process, &kernel->processes, kernel_link) {
        if (process->lock_count)
            return true;
    }
    return false;
}

bool drive_settle(struct process *process, int64_t patience)
{
    struct kernel *kernel = process->kernel;
    int64_t deadline = time_now() + patience;

    kernel->settling = true;
    while (any_record_locked(kernel) && time_now() < deadline &&
           process_sleep(process, MILLISECOND))
        continue;
    kernel->settling = false;
    return !any_record_locked(kernel);
}

void drive_unlock_all(struct process *process)
{
    struct kernel *kernel = process->kernel;
    bool thaws = kernel->frozen_by == process;

    if (thaws)
        kernel->frozen_by = NULL;
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        drive_unlock(process, drive);
        if (thaws)
            wake_all(&kernel->drives[drive].unlocked);
    }
}

enum file_status drive_eject(struct process *process, unsigned drive)
{
    struct volume *volume = kernel_volume(process->kernel, drive);
    struct pending pending;

    if (!volume)
        return FILE_NOT_READY;
    struct drive *state = &process->kernel->drives[drive];
    if (drive == SYSTEM_DRIVE || state->open_files || (state->locked_by && !state->changeable) ||
        process->kernel->frozen_by)
        return FILE_IN_USE;
    open_file_invalidate_drive(process->kernel, drive);
    fifo_forget_drive(process->kernel, drive);
    state->volume = NULL;
    state->write_protected = false;
    memset(state->usage, 0, sizeof state->usage);
    volume->ops->sync(volume, pending_start(&pending, process));
    int error = pending_wait(&pending);
    volume->ops->destroy(volume);
    return error ? FILE_WRITE_ERROR : FILE_OK;
}

enum file_status drive_geometry(struct process *process, unsigned drive,
                                struct volume_geometry *geometry)
{
    struct volume *volume;
    /* First, since the drive may change while this counts. */
    uint64_t records_left = quota_records_left(process, drive);
    enum file_status status = drive_enter(process, drive, &volume);

    if (status == FILE_OK)
        status = file_status_of(volume->ops->geometry(volume, geometry), FILE_READ_ERROR);
    if (status != FILE_OK)
        return status;
    uint64_t allowed = records_left >> geometry->block_shift;
    if (geometry->free_blocks > allowed)
        geometry->free_blocks = allowed;
    return FILE_OK;
}

enum file_status drive_flush(struct process *process, unsigned drive)
{
    struct volume *volume;
    struct pending pending;
    enum file_status status = drive_enter(process, drive, &volume);

    if (status != FILE_OK)
        return status;
    volume->ops->sync(volume, pending_start(&pending, process));
    return pending_wait(&pending) ? FILE_WRITE_ERROR : FILE_OK;
}

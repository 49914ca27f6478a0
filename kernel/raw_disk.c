#include "kernel/raw_disk.h"

#include "kernel/open_file.h"
#include "kernel/process.h"
#include "kernel/state.h"

static const struct file_name whole_disk = {.text = RAW_DISK_NAME};

static enum file_status enter(struct process *process, unsigned drive, bool to_write,
                              struct volume **volume)
{
    enum file_status status = drive_enter(process, drive, volume);

    if (status != FILE_OK)
        return status;
    if (!process_privileged(process) || !(*volume)->disk)
        return FILE_NOT_FOUND;
    return to_write && drive_protected(process, drive) ? FILE_READ_ONLY : FILE_OK;
}

enum file_status raw_disk_read(struct process *process, unsigned drive, uint32_t record,
                               uint32_t count, uint8_t *data)
{
    struct volume *volume;
    uint32_t found = count;
    enum file_status status = enter(process, drive, false, &volume);

    if (status == FILE_OK)
        status = file_status_of(volume->ops->read(volume, &whole_disk, record, &found, data),
                                FILE_READ_ERROR);
    return status == FILE_OK && found < count ? FILE_END : status;
}

enum file_status raw_disk_write(struct process *process, unsigned drive, uint32_t record,
                                uint32_t count, const uint8_t *data)
{
    struct volume *volume;
    enum file_status status = enter(process, drive, true, &volume);

    if (status != FILE_OK)
        return status;
    return file_status_of(volume->ops->write(volume, &whole_disk, record, count, data),
                          FILE_WRITE_ERROR);
}

static enum file_status enter_idle(struct process *process, unsigned drive, struct volume **volume)
{
    enum file_status status = enter(process, drive, true, volume);

    if (status != FILE_OK)
        return status;
    if (process->kernel->drives[drive].open_files)
        return FILE_IN_USE;
    open_file_invalidate_drive(process->kernel, drive);
    return FILE_OK;
}

enum file_status raw_disk_rebuild_map(struct process *process, unsigned drive)
{
    struct volume *volume;
    enum file_status status = enter_idle(process, drive, &volume);

    if (status != FILE_OK)
        return status;
    return file_status_of(volume->disk->rebuild_map(volume), FILE_WRITE_ERROR);
}

enum file_status raw_disk_reorganize(struct process *process, unsigned drive)
{
    struct volume *volume;
    enum file_status status = enter_idle(process, drive, &volume);

    if (status != FILE_OK)
        return status;
    return file_status_of(volume->disk->reorganize(volume), FILE_WRITE_ERROR);
}

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/drive.h"

void disk_seize(struct disk *disk, uint8_t drive, enum disk_use use)
{
    bool locked = drive_lock(drive);
    enum drive_status status = drive_status(drive);

    if (status == DRIVE_NOT_READY)
        fatal("Drive %c is not ready", 'A' + drive);
    if (!locked)
        fatal("Drive %c is in use: try again when no file is open on it", 'A' + drive);
    disk_describe(disk, drive);
    if (disk_is_folder(disk))
        fatal("Drive %c is a folder of the host: this command needs a disk image", 'A' + drive);
    if (use == DISK_TO_WRITE && status == DRIVE_READ_ONLY)
        fatal("Drive %c is read-only", 'A' + drive);
}

void disk_rebuild_map(const struct disk *disk)
{
    if (turbodos(T_REBUILD_MAP, disk->drive) != 0)
        fatal("Cannot write the map of drive %c: its directory is full or damaged",
              disk_letter(disk));
}

#include "sessions/programs/lib/disk.h"

enum {
    FIXED_DISK = 0x80,
    ONE_EXTENT = 0x40,
    BLOCK_SHIFT_BITS = 0x0f,
};

void disk_describe(struct disk *disk, uint8_t drive)
{
    struct registers registers = {0, drive, 0};
    uint8_t code = turbodos_call(T_ALLOCATION_INFO, &registers);

    disk->drive = drive;
    disk->fixed = (code & FIXED_DISK) != 0;
    disk->one_extent = (code & ONE_EXTENT) != 0;
    disk->block_shift = code & BLOCK_SHIFT_BITS;
    disk->directory_blocks = LOW(registers.bc);
    disk->free_blocks = registers.de;
    disk->blocks = registers.hl;
    registers.de = drive;
    disk->sector_shift = turbodos_call(T_PHYSICAL_INFO, &registers);
    disk->reserved_tracks = registers.bc;
    disk->tracks = registers.de;
    disk->sectors_per_track = registers.hl;
}

uint8_t drive_argument(const struct request *request, const struct syntax *syntax, uint8_t index)
{
    const struct file *file = &request->files[index];

    if (!file_is_blank(file) || (index < request->file_count && !file->has_drive))
        program_exit(!request_refuse(syntax));
    return file_drive(file);
}

/* VERIFY: reads a whole disk, and takes its bad blocks out of use. */
#include "sessions/programs/commands/bad_blocks.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"VERIFY [drive:]", 0, 1, ""};
static struct disk disk;

static void note_bad(const struct span *span)
{
    static uint32_t last = UINT32_MAX;

    if (span->track < disk.reserved_tracks)
        return;
    uint32_t sector =
        (uint32_t)(span->track - disk.reserved_tracks) * disk.sectors_per_track + span->sector;
    uint32_t block = sector << disk.sector_shift >> disk.block_shift;
    if (block == last || block >= disk.blocks)
        return;
    last = block;
    if (drive_status(disk.drive) == DRIVE_READ_ONLY)
        fail("Cannot mark block %lu: the drive is read-only", block);
    else
        bad_block_mark(&disk, block);
}

int main(void)
{
    require_privilege("verify a disk");
    disk_seize(&disk, drive_argument(request_from_tail(&syntax), &syntax, 0), DISK_TO_READ);
    if (disk_verify(&disk, note_bad))
        print("No bad blocks on drive %c\n", disk_letter(&disk));
    return 0;
}

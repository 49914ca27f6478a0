/* BACKUP: copies a whole disk to another of the same format. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"BACKUP source: destination: [;R]", 2, 2, "R"};
static struct disk source, target;

static bool formats_agree(void)
{
    return source.sector_shift == target.sector_shift &&
           source.sectors_per_track == target.sectors_per_track && source.tracks == target.tracks &&
           source.reserved_tracks == target.reserved_tracks &&
           source.block_shift == target.block_shift && source.blocks == target.blocks &&
           source.directory_blocks == target.directory_blocks &&
           source.one_extent == target.one_extent;
}

static void seize_both(uint8_t from, uint8_t to)
{
    disk_seize(&source, from, DISK_TO_READ);
    disk_seize(&target, to, DISK_TO_WRITE);
    if (!formats_agree())
        fatal("The disks in drives %c and %c differ in format: use COPY", 'A' + from, 'A' + to);
}

static void copy_span(const struct span *span)
{
    disk_demand(&source, DISK_READ, span, free_memory);
    disk_demand(&target, DISK_WRITE, span, free_memory);
}

int main(void)
{
    require_privilege("back up a disk");
    const struct request *request = request_from_tail(&syntax);
    uint8_t from = drive_argument(request, &syntax, 0);
    uint8_t to = drive_argument(request, &syntax, 1);

    if (from == to)
        fatal("Cannot back up drive %c to itself", 'A' + from);
    seize_both(from, to);
    do {
        drive_release(from);
        drive_release(to);
        print("Insert source disk in drive %c\n", 'A' + from);
        print("Insert destination disk in drive %c\n", 'A' + to);
        ask_to_begin("copying");
        seize_both(from, to);
        disk_pass(&source, copy_span);
    } while (option(request, 'R'));
    drive_release(to);
    return 0;
}

/* BOOT: copies between reserved tracks and files. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/system.h"

#define record_at(index) (free_memory + (size_t)(index)*RECORD_SIZE)

static const struct syntax syntax = {"BOOT source destination, each a file or a drive:", 2, 2, ""};
static struct disk disk;
static uint16_t records; /* In free memory. */

/* Makes sure of memory for `count` records, and `spare` more after them. */
static void reserve(uint32_t count, uint16_t spare)
{
    if (count + spare > (size_t)(FREE_MEMORY_END - free_memory) / RECORD_SIZE)
        fatal("The source is too big for the TPA: it has %lu bytes", count * RECORD_SIZE);
    records = count;
}

/* Returns the size of its reserved tracks, in records. */
static uint32_t seize(uint8_t drive, enum disk_use use)
{
    disk_seize(&disk, drive, use);
    if (!disk.reserved_tracks)
        fatal("The disk in drive %c has no reserved tracks", 'A' + drive);
    return (uint32_t)disk.reserved_tracks * disk.sectors_per_track << disk.sector_shift;
}

/* Sectors pass through a buffer of their own, so that the rest of the last one stays as it is. */
static void transfer_tracks(uint8_t operation)
{
    uint8_t *sector = record_at(records);
    uint16_t step = 1U << disk.sector_shift;
    struct span span = {0, 0, 1};

    reserve(records, step);
    for (uint16_t done = 0; done < records; done += step) {
        size_t size = (size_t)(records - done < step ? records - done : step) * RECORD_SIZE;

        disk_demand(&disk, DISK_READ, &span, sector);
        if (operation == DISK_READ) {
            memcpy(record_at(done), sector, size);
        } else {
            memcpy(sector, record_at(done), size);
            disk_demand(&disk, DISK_WRITE, &span, sector);
        }
        if (++span.sector == disk.sectors_per_track) {
            span.sector = 0;
            span.track++;
        }
    }
}

static void read_tracks(uint8_t drive)
{
    reserve(seize(drive, DISK_TO_READ), 0);
    print("Reading from reserved tracks...\n");
    transfer_tracks(DISK_READ);
}

static void write_tracks(uint8_t drive)
{
    uint32_t room = seize(drive, DISK_TO_WRITE);

    if (records > room)
        fatal("The source is too big for the reserved tracks, which hold %lu bytes",
              room * RECORD_SIZE);
    print("Writing to reserved tracks...\n");
    transfer_tracks(DISK_WRITE);
    drive_release(drive);
}

static void read_file(struct file *file)
{
    if (!file_open_input(file))
        program_exit(1);
    reserve(file_size(file), 0);
    print("Reading from file...\n");
    for (file->random = 0; file->random < records; file->random++) {
        if (file_transfer(C_READ_RANDOM, file, record_at(file->random), 1) != 0)
            fatal("Unable to read source file %s", file_text(file));
    }
    file_close(file);
}

static bool write_file(const struct file *file)
{
    if (!draft_open(file))
        return false;
    print("Writing to file...\n");
    for (uint16_t i = 0; i < records; i++)
        draft_write(record_at(i), 1);
    return draft_commit();
}

int main(void)
{
    require_privilege("reach the reserved tracks");
    struct request *request = request_from_tail(&syntax);

    if (file_is_blank(&request->files[0]))
        read_tracks(drive_argument(request, &syntax, 0));
    else
        read_file(&request->files[0]);
    if (!file_is_blank(&request->files[1]))
        return !write_file(&request->files[1]);
    write_tracks(drive_argument(request, &syntax, 1));
    return 0;
}

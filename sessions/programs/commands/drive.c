/* DRIVE: describes a disk. */
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/raw_directory.h"

/* CP/M's disk parameter block, as far as it is needed. */
struct parameters {
    uint8_t other[7];
    uint16_t last_entry;
};

static const struct syntax syntax = {"DRIVE [drive:] [;L]", 0, 1, "L"};
static struct disk disk;

static void list_figure(const char *name, uint32_t figure, const char *unit)
{
    listing_print("%-27s : %lu%s\n", name, figure, unit);
}

static uint32_t directory_entries(void)
{
    cpm_call(C_SELECT_DISK, disk.drive);
    const uint8_t *block = address_space + cpm_call(C_DPB_ADDRESS, 0);

    return ((const struct parameters *)block)->last_entry + 1UL;
}

static void list_disk(void)
{
    list_figure("Maximum data capacity", disk_capacity(&disk) / RECORDS_PER_K, "K");
    list_figure("Allocation block size", (1U << disk.block_shift) / RECORDS_PER_K, "K");
    list_figure("Number of directory entries", directory_entries(), "");
    list_figure("Physical sector size", RECORD_SIZE << disk.sector_shift, "");
    list_figure("Physical sectors per track", disk.sectors_per_track, "");
    list_figure("Physical tracks per disk", disk.tracks, "");
    list_figure("Number of reserved tracks", disk.reserved_tracks, "");
    listing_print("%s disk\n", disk.fixed ? "Fixed" : "Removable");
}

int main(void)
{
    const struct request *request = request_from_tail(&syntax);
    struct label label;

    disk_describe(&disk, drive_argument(request, &syntax, 0));
    label_read(&label, disk.drive);
    listing_route(option(request, 'L'), 0);
    listing_print("Disk characteristics, drive %c:%s\n", disk_letter(&disk), label.text);
    if (disk_is_folder(&disk)) {
        list_figure("Space remaining", drive_free_records(disk.drive) / RECORDS_PER_K, "K");
        listing_print("A folder of the host, without blocks, sectors or tracks\n");
    } else {
        list_disk();
    }
    return 0;
}

/* FORMAT: initializes and verifies a disk. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/system.h"

#define DISKETTE_OPTIONS "12SDTC348"

static const struct syntax syntax = {"FORMAT drive: [;V] [;R]", 1, 1, "VR" DISKETTE_OPTIONS};
static struct disk disk;

static void format_span(const struct span *span)
{
    if (span->sector == 0)
        disk_demand(&disk, DISK_FORMAT, span, free_memory);
}

static void serve_disk(uint8_t drive, enum disk_use use)
{
    bool formats = use == DISK_TO_WRITE;

    drive_release(drive);
    print("Insert disk to be %s in drive %c\n", formats ? "formatted" : "verified", 'A' + drive);
    ask_to_begin(formats ? "formatting" : "verifying");
    disk_seize(&disk, drive, use);
    if (formats) {
        print("Starting format pass\n");
        disk_pass(&disk, format_span);
        drive_release(drive);
    }
    print("Starting verify pass\n");
    disk_verify(&disk, NULL);
}

int main(void)
{
    require_privilege("format a disk");
    const struct request *request = request_from_tail(&syntax);
    uint8_t drive = drive_argument(request, &syntax, 0);
    enum disk_use use = option(request, 'V') ? DISK_TO_READ : DISK_TO_WRITE;
    const char *options = strchr(base_page.tail, ';');

    disk_seize(&disk, drive, use);
    if (options && strpbrk(options, DISKETTE_OPTIONS))
        print("An image keeps the sides, density and tracks that it was made with\n");
    do
        serve_disk(drive, use);
    while (option(request, 'R'));
    return 0;
}

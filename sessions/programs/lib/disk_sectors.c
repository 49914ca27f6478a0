#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"

enum {
    DISK_DESCRIBE = 2,
    SPECIFICATION_SIZE = 11,
    DOTS_MAX = 77,
};

static const struct disk *verified;
static span_action report_bad;
static bool all_good;

bool disk_access(const struct disk *disk, uint8_t operation, const struct span *span, void *data)
{
    static uint8_t specification[SPECIFICATION_SIZE];
    static struct {
        uint8_t operation, drive;
        struct span span;
        uint16_t bytes;
        void *data;
        void *specification;
    } packet;

    packet.operation = DISK_DESCRIBE;
    packet.drive = disk->drive;
    packet.data = specification;
    turbodos(T_PHYSICAL_ACCESS, (uintptr_t)&packet);
    packet.operation = operation;
    packet.span = *span;
    packet.bytes = span->count * (RECORD_SIZE << disk->sector_shift);
    packet.data = data;
    packet.specification = specification;
    return turbodos(T_PHYSICAL_ACCESS, (uintptr_t)&packet) == 0;
}

void disk_demand(const struct disk *disk, uint8_t operation, const struct span *span, void *data)
{
    if (!disk_access(disk, operation, span, data))
        fatal("\n%s error, drive %c, track %u: not finished",
              operation == DISK_READ ? "Read" : "Write", disk_letter(disk), span->track);
}

void disk_pass(const struct disk *disk, span_action act)
{
    uint16_t room = (size_t)(FREE_MEMORY_END - free_memory) / RECORD_SIZE >> disk->sector_shift;
    uint16_t tracks_per_dot = (disk->tracks - 1) / DOTS_MAX + 1;
    struct span span;

    if (!room)
        fatal("Insufficient memory for one sector");
    for (span.track = 0; span.track < disk->tracks; span.track++) {
        for (span.sector = 0; span.sector < disk->sectors_per_track; span.sector += span.count) {
            uint16_t left = disk->sectors_per_track - span.sector;

            span.count = left < room ? left : room;
            act(&span);
        }
        if (span.track % tracks_per_dot == 0)
            console_put('.');
    }
    console_put('\n');
}

static void verify_span(const struct span *span)
{
    struct span one = {span->track, span->sector, 1};

    if (disk_access(verified, DISK_READ, span, free_memory))
        return;
    for (; one.sector < span->sector + span->count; one.sector++) {
        if (disk_access(verified, DISK_READ, &one, free_memory))
            continue;
        all_good = fail("\nRead error, drive %c, track %u, sector %u", disk_letter(verified),
                        one.track, one.sector);
        if (report_bad)
            report_bad(&one);
    }
}

bool disk_verify(const struct disk *disk, span_action bad)
{
    verified = disk;
    report_bad = bad;
    all_good = true;
    disk_pass(disk, verify_span);
    return all_good;
}

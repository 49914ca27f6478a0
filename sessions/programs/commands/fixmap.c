/* FIXMAP: makes a disk's allocation map agree with its directory. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"FIXMAP [drive:]", 0, 1, ""};
static struct disk before, after;

int main(void)
{
    require_privilege("rebuild a disk's map");
    disk_seize(&before, drive_argument(request_from_tail(&syntax), &syntax, 0), DISK_TO_WRITE);
    disk_rebuild_map(&before);
    disk_describe(&after, before.drive);
    print("Drive %c disk map re-initialized", disk_letter(&after));
    if (after.free_blocks > before.free_blocks)
        print(", %u allocation block(s) gained", after.free_blocks - before.free_blocks);
    if (after.free_blocks < before.free_blocks)
        print(", %u allocation block(s) lost", before.free_blocks - after.free_blocks);
    print("\n");
    return 0;
}

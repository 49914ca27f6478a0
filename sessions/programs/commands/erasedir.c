/* ERASEDIR: erases a disk's whole directory. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/raw_directory.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"ERASEDIR drive:", 1, 1, ""};
static struct disk disk;

static void erase_entries(void)
{
    uint16_t count = raw_directory_open(&disk);

    for (uint16_t i = 0; i < count; i += ENTRIES_PER_RECORD) {
        memset(raw_directory_read(i), ENTRY_UNUSED, RECORD_SIZE);
        raw_directory_store();
    }
    raw_directory_close();
}

int main(void)
{
    require_privilege("erase a directory");
    disk_seize(&disk, drive_argument(request_from_tail(&syntax), &syntax, 0), DISK_TO_WRITE);
    bool hashed = ask_yes("Hashed directory desired (Y/N)? ");
    print("OK to erase directory on drive %c", disk_letter(&disk));
    if (!ask_yes(" (Y/N)? "))
        return 0;
    erase_entries();
    label_set_hashed(&disk, hashed);
    print("Directory erased\n");
    return 0;
}

/* UNLINK file: wipes the file's directory entries, and leaves its blocks in the map. */
#include "sessions/programs/lib/raw_directory.h"

int main(void)
{
    static const struct syntax syntax = {"UNLINK file", 1, 1, ""};
    static struct disk disk;
    const struct file *file = &request_from_tail(&syntax)->files[0];

    disk_seize(&disk, file_drive(file), DISK_TO_WRITE);
    for (uint16_t left = raw_directory_open(&disk); left; left--) {
        struct entry *entry = raw_directory_read(left - 1);

        if (file_name_compare(entry->name, file->name) == 0) {
            entry->user = ENTRY_UNUSED;
            raw_directory_store();
        }
    }
    raw_directory_close();
    return 0;
}

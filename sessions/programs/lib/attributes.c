#include "sessions/programs/lib/attributes.h"

#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/listing.h"

const struct attribute_name attribute_names[ATTRIBUTE_NAME_COUNT] = {
    {ATTRIBUTE_FIFO, 'F', "FIFO"},
    {ATTRIBUTE_READ_ONLY, 'R', "Read-only"},
    {ATTRIBUTE_GLOBAL, 'G', "Global"},
    {ATTRIBUTE_ARCHIVED, 'A', "Archived"},
};

void list_attributes(const struct file *file)
{
    bool any = false;

    listing_print("%s ", file_text(file));
    for (unsigned i = 0; i < ATTRIBUTE_NAME_COUNT; i++) {
        if (file_has(file, attribute_names[i].attribute)) {
            listing_print(" %s", attribute_names[i].word);
            any = true;
        }
    }
    listing_print(any ? "\n" : " No attributes\n");
}

void list_protection(uint8_t drive)
{
    listing_print("Drive %c set to %s\n", 'A' + drive,
                  drive_status(drive) == DRIVE_READ_ONLY ? "read-only" : "read/write");
}

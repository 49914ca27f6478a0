#include "sessions/programs/lib/raw_directory.h"

#include <string.h>

#include "sessions/programs/lib/console.h"

static struct file directory;
static struct entry entries[ENTRIES_PER_RECORD];
static bool has_record;

static void check(bool done, const char *verb)
{
    if (!done)
        fatal("Cannot %s the directory of drive %c", verb, '@' + directory.drive);
}

uint16_t raw_directory_open(const struct disk *disk)
{
    file_init(&directory, "$       DIR");
    directory.drive = disk->drive + 1;
    has_record = false;
    check(file_open(&directory, OPEN_DEFAULT), "open");
    return file_size(&directory) * ENTRIES_PER_RECORD;
}

struct entry *raw_directory_read(uint16_t index)
{
    uint16_t record = index / ENTRIES_PER_RECORD;

    if (!has_record || directory.random != record) {
        directory.random = record;
        check(file_transfer(C_READ_RANDOM, &directory, entries, 1) == 0, "read");
        has_record = true;
    }
    return &entries[index % ENTRIES_PER_RECORD];
}

void raw_directory_store(void)
{
    check(file_transfer(C_WRITE_RANDOM, &directory, entries, 1) == 0, "write");
}

void raw_directory_close(void)
{
    check(file_close(&directory), "close");
}

static struct entry *open_label(const struct disk *disk)
{
    raw_directory_open(disk);
    struct entry *label = raw_directory_read(0);
    if (entry_is_label(label))
        return label;
    raw_directory_close();
    disk_rebuild_map(disk);
    raw_directory_open(disk);
    label = raw_directory_read(0);
    check(entry_is_label(label), "make room for a label in");
    return label;
}

void label_set_name(const struct disk *disk, const uint8_t *padded_name)
{
    memcpy(open_label(disk)->name, padded_name, FILE_NAME_LENGTH);
    raw_directory_store();
    raw_directory_close();
}

void label_set_hashed(const struct disk *disk, bool hashed)
{
    struct entry *label = open_label(disk);

    label->extent = (label->extent & ~LABEL_HASHED) | (hashed ? LABEL_HASHED : 0);
    raw_directory_store();
    raw_directory_close();
}

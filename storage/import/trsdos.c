#include "storage/import/trsdos.h"

#include "storage/base/alloc.h"
#include "storage/import/trsdos_traits.h"

#include <stdlib.h>
#include <string.h>

#define SIGNATURE "TRSDOS"

enum {
    TRACKS = 77,
    SECTORS = 26,
    BOOT_SECTOR_SIZE = 128,
    SECTOR_SIZE = 256,
    RAW_SIZE = SECTORS * (BOOT_SECTOR_SIZE + (TRACKS - 1) * SECTOR_SIZE),
    GRANULE_SECTORS = 5,
    TRACK_GRANULES = 5,
    LABEL_SECTOR = 2, /* Of track 0. It has the directory's track, and then the signature. */
    SIGNATURE_OFFSET = 2,
    INDEX_SECTOR = 1,
    ENTRIES = 96,
    EXTENTS = 16,
    NO_TRACK = 0xfe,
    NO_SECTOR = 0xffff,
};

struct directory_entry {
    uint8_t flags, unknown[2];
    uint8_t last_offset, record_length;
    char name[FILE_NAME_LENGTH];
    uint8_t access[2], update[2];
    uint8_t last_sector[2]; /* Where the last record begins, with `last_offset`. */
    struct {
        uint8_t track, granules; /* The first in bits 7 to 5, and how many follow it. */
    } extents[EXTENTS];
    uint8_t created[3], protection, updated[3], unused[2], user_attribute;
};

enum {
    SECTOR_ENTRIES = SECTOR_SIZE / sizeof(struct directory_entry)
};

static bool is_label(const uint8_t *sector)
{
    return sector && *sector > 0 && *sector < TRACKS &&
           memcmp(sector + SIGNATURE_OFFSET, SIGNATURE, strlen(SIGNATURE)) == 0;
}

/* NULL if it is lost, or off the diskette. */
static const uint8_t *sector_at(const struct floppy *floppy, unsigned track, unsigned number)
{
    if (track >= TRACKS || floppy->tracks[track]->sector_size != SECTOR_SIZE)
        return NULL;
    return track_sector(floppy->tracks[track], number);
}

bool trsdos_recognizes(const struct floppy *floppy)
{
    return is_label(track_sector(floppy->tracks[0], LABEL_SECTOR));
}

static const uint8_t *file_sector(const struct floppy *floppy, const struct directory_entry *entry,
                                  unsigned sector)
{
    unsigned skip = sector / GRANULE_SECTORS;

    for (unsigned i = 0; i < EXTENTS && entry->extents[i].track < NO_TRACK; i++) {
        unsigned count = (entry->extents[i].granules & 0x1f) + 1;
        unsigned granule = (entry->extents[i].granules >> 5) + skip;

        if (skip < count)
            return sector_at(floppy, entry->extents[i].track + granule / TRACK_GRANULES,
                             granule % TRACK_GRANULES * GRANULE_SECTORS + sector % GRANULE_SECTORS +
                                 1);
        skip -= count;
    }
    return NULL;
}

/* False if the last record cannot be read. */
static bool measure(const struct floppy *floppy, const struct directory_entry *entry, size_t *size)
{
    unsigned last = entry->last_sector[0] | entry->last_sector[1] << 8;
    const uint8_t *sector = file_sector(floppy, entry, last);

    *size = 0;
    if (last == NO_SECTOR || !sector)
        return last == NO_SECTOR;

    unsigned length =
        entry->flags & TRAIT_VARIABLE ? sector[entry->last_offset] : entry->record_length;

    *size = last * SECTOR_SIZE + entry->last_offset + (length ? length : SECTOR_SIZE);
    return true;
}

static struct traits traits_of(const struct directory_entry *entry)
{
    return (struct traits){
        .flags = TRAIT_KNOWN | (entry->flags & (TRAIT_VARIABLE | TRAIT_PROGRAM | TRAIT_SYSTEM)),
        .record_length = entry->flags & TRAIT_VARIABLE ? 0 : entry->record_length,
        .user_attribute = entry->user_attribute,
        .protection = entry->protection & MAY_DO_NOTHING,
        .access = {entry->access[0], entry->access[1]},
        .update = {entry->update[0], entry->update[1]},
    };
}

static bool add_file(struct import *import, const struct floppy *floppy,
                     const struct directory_entry *entry)
{
    struct traits traits = traits_of(entry);
    struct file_name name;
    char text[FILE_NAME_TEXT_SIZE];
    size_t size;
    bool sound = measure(floppy, entry, &size);
    uint8_t *bytes = allocate(size + SECTOR_SIZE);

    for (unsigned i = 0; sound && i * SECTOR_SIZE < size; i++) {
        const uint8_t *sector = file_sector(floppy, entry, i);

        if ((sound = sector != NULL))
            memcpy(bytes + i * SECTOR_SIZE, sector, SECTOR_SIZE);
    }
    memcpy(name.text, entry->name, FILE_NAME_LENGTH);
    file_name_format(&name, text);

    bool accepted = import_add(
        import, (struct finding){
                    .path = text,
                    .name = text,
                    .problem = sound ? NULL : "some of its sectors are lost or off the diskette",
                    .contents = {bytes, size},
                    .extra = (const uint8_t *)&traits,
                });

    free(bytes);
    return accepted;
}

bool trsdos_read(struct import *import, const struct floppy *floppy)
{
    unsigned track = *track_sector(floppy->tracks[0], LABEL_SECTOR);
    const uint8_t *used = sector_at(floppy, track, INDEX_SECTOR);

    if (!used)
        return refuse(import->problem, "its TRSDOS directory on track %u cannot be read", track);
    for (unsigned i = 0; i < ENTRIES; i++) {
        const struct directory_entry *entries =
            (const void *)sector_at(floppy, track, INDEX_SECTOR + 1 + i / SECTOR_ENTRIES);

        if (used[i] && !entries)
            refuse(import->problem, "part of its directory cannot be read, so files are missing");
        else if (used[i] && !add_file(import, floppy, &entries[i % SECTOR_ENTRIES]))
            return false;
    }
    return true;
}

static bool recognizes_raw(struct span input)
{
    return input.size == RAW_SIZE && is_label(input.bytes + (LABEL_SECTOR - 1) * BOOT_SECTOR_SIZE);
}

static bool read_raw(struct import *import, const char *name, struct span input)
{
    struct floppy *floppy = allocate(sizeof *floppy);

    (void)name;
    for (unsigned number = 0; number < TRACKS; number++) {
        struct track *track = floppy->tracks[number];

        track->sectors = SECTORS;
        track->first = 1;
        track->sector_size = number ? SECTOR_SIZE : BOOT_SECTOR_SIZE;
        memset(track->sound, true, SECTORS);
        memcpy(track->bytes, input.bytes, SECTORS * track->sector_size);
        input.bytes += SECTORS * track->sector_size;
    }

    bool accepted = trsdos_read(import, floppy);

    free(floppy);
    return accepted;
}

const struct reader reader_trsdos = {recognizes_raw, read_raw};

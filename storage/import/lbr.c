/* LU's libraries: records, of which the first member is the directory. */
#include "storage/import/readers.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

enum {
    ACTIVE = 0,
    CRC_POLYNOMIAL = 0x1021,
    CRC_HIGH_BIT = 0x8000,
};

struct lbr_entry {
    uint8_t status, name[FILE_NAME_LENGTH];
    uint8_t start[2], records[2];
    uint8_t crc[2]; /* 0 if there is none. */
    uint8_t dates[8];
    uint8_t padding; /* How much of the last record is not the file's. */
    uint8_t spare[5];
};

static size_t word(const uint8_t bytes[2])
{
    return (size_t)bytes[1] << CHAR_BIT | bytes[0];
}

static uint16_t add_crc(uint16_t crc, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        crc ^= (uint16_t)(bytes[i] << CHAR_BIT);
        for (int bit = 0; bit < CHAR_BIT; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & CRC_HIGH_BIT ? CRC_POLYNOMIAL : 0));
    }
    return crc;
}

static bool recognizes(struct span input)
{
    static const char start[] = "\0           \0"; /* Active, with no name, at record 0. */

    return input.size >= sizeof(struct lbr_entry) &&
           memcmp(input.bytes, start, sizeof start) == 0 &&
           word(((const struct lbr_entry *)input.bytes)->records) > 0;
}

/* Its CRC is taken with its own field at zero. */
static bool directory_is_sound(const struct lbr_entry *directory, size_t size)
{
    struct lbr_entry first = *directory;

    memset(first.crc, 0, sizeof first.crc);
    return word(directory->crc) == 0 ||
           word(directory->crc) == add_crc(add_crc(0, (const uint8_t *)&first, sizeof first),
                                           (const uint8_t *)(directory + 1), size - sizeof first);
}

static bool add_member(struct import *import, const struct lbr_entry *entry, struct span input)
{
    size_t start = word(entry->start) * RECORD_SIZE, size = word(entry->records) * RECORD_SIZE;
    struct file_name name = {0};
    char text[FILE_NAME_TEXT_SIZE];
    struct finding finding = {.path = text, .name = text};

    for (size_t i = 0; i < FILE_NAME_LENGTH; i++)
        name.text[i] = (char)toascii(entry->name[i]);
    file_name_format(&name, text);
    if (size > 0 && start + size > input.size) {
        finding.problem = "the library ends before it does";
    } else if (size > 0) {
        finding.contents = (struct span){input.bytes + start, size};
        if (word(entry->crc) != 0 && word(entry->crc) != add_crc(0, input.bytes + start, size))
            finding.problem = "it fails its CRC";
        if (entry->padding < RECORD_SIZE)
            finding.contents.size -= entry->padding;
    }
    return import_add(import, finding);
}

static bool read_library(struct import *import, const char *name, struct span input)
{
    const struct lbr_entry *entries = (const struct lbr_entry *)input.bytes;
    size_t size = word(entries->records) * RECORD_SIZE;

    (void)name;
    if (size > input.size)
        return refuse(import->problem, "the library is truncated: it ends within its directory");
    if (!directory_is_sound(entries, size))
        refuse(import->problem, "its directory fails its CRC, so names may be wrong or missing");
    for (size_t i = 1; i < size / sizeof *entries; i++)
        if (entries[i].status == ACTIVE && !add_member(import, &entries[i], input))
            return false;
    return true;
}

const struct reader reader_lbr = {recognizes, read_library};

/* A disk's label and directory entries. */
#ifndef PROGRAMS_LIB_RAW_DIRECTORY_H
#define PROGRAMS_LIB_RAW_DIRECTORY_H

#include "sessions/programs/lib/disk.h"

enum {
    ENTRY_UNUSED = 0xe5, /* The user number of a free entry, of the label and of the map. */
    MAP_MARK = 0xfe,     /* Their record counts. */
    LABEL_MARK = 0xff,
    LABEL_HASHED = 0x80, /* In the label's extent. */
    ENTRY_MAP_SIZE = 16,
    ENTRIES_PER_RECORD = RECORD_SIZE / ENTRY_SIZE,
};

struct entry {
    uint8_t user;
    uint8_t name[FILE_NAME_LENGTH];
    uint8_t extent, s1, s2, record_count;
    uint8_t map[ENTRY_MAP_SIZE];
};

#define entry_is_label(entry) ((entry)->user == ENTRY_UNUSED && (entry)->record_count == LABEL_MARK)

struct label {
    char text[sizeof "FILENAME.TYP"]; /* Empty if there is none. */
    bool hashed;
};

/* Anybody may do this, on any drive. */
void label_read(struct label *label, uint8_t drive);

/* What follows is for a disk that has been seized. A failure ends the program. */

/* Both give the disk a label and a map if it has none. */
void label_set_name(const struct disk *disk, const uint8_t *padded_name);
void label_set_hashed(const struct disk *disk, bool hashed);

/* Opens $.DIR, and returns the number of its entries. */
uint16_t raw_directory_open(const struct disk *disk);

/* The entry lies among the others of its record, and lasts until the next is read. */
struct entry *raw_directory_read(uint16_t index);

/* Writes back the record that was last read. */
void raw_directory_store(void);

void raw_directory_close(void);

#endif

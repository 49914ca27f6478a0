/* What TRSDOS's directory says of a file, as a volume keeps it in `extra`. */
#ifndef STORAGE_IMPORT_TRSDOS_TRAITS_H
#define STORAGE_IMPORT_TRSDOS_TRAITS_H

#include "storage/volume.h"

enum trait_flag {
    TRAIT_KNOWN = 0x01, /* Clear for a file that TRSDOS did not make, whose traits are all 0. */
    TRAIT_VARIABLE = 0x02,
    TRAIT_PROGRAM = 0x20,
    TRAIT_SYSTEM = 0x80,
};

/* The most that the access password allows. Each level includes the higher ones. */
enum protection {
    MAY_DO_ALL = 0,
    MAY_KILL = 1,
    MAY_RENAME = 2,
    MAY_WRITE = 4,
    MAY_READ = 5,
    MAY_EXECUTE = 6,
    MAY_DO_NOTHING = 7,
};

/* All bytes, so it is stored as it stands. */
struct traits {
    uint8_t flags;
    uint8_t record_length; /* 0 for 256, and for variable records. */
    uint8_t user_attribute;
    uint8_t protection;
    uint8_t access[2], update[2]; /* The passwords' hashes, low byte first. */
    uint8_t unused[8];
};

_Static_assert(sizeof(struct traits) == FILE_EXTRA_SIZE, "traits fill a file's extra bytes");

#endif

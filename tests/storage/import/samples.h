/* Small inputs of each kind, made from their formats' descriptions. Each is for bytes_free(). */
#ifndef TESTS_STORAGE_IMPORT_SAMPLES_H
#define TESTS_STORAGE_IMPORT_SAMPLES_H

#include "storage/import/import.h"
#include "tests/support/bytes.h"

#define SAMPLE_TEXT "ABABABAAAAA"

enum {
    SAMPLE_DIRECTORY_SECTOR = 2 * 26,
    SAMPLE_DATA_SECTOR = SAMPLE_DIRECTORY_SECTOR + 19, /* Record 16, through the skew. */
    ZIP_STORED = 0,
    ZIP_SHRUNK = 1,
    ZIP_IMPLODED = 6,
};

struct sample {
    const char *name;
    struct bytes contents; /* The archive that takes it frees it. */
    unsigned method;       /* For a ZIP. Unless it is stored, it must expand to SAMPLE_TEXT. */
    size_t stated_size;    /* For a ZIP, if not 0. */
};

struct bytes sample_text(const char *text);

/* Each holds SAMPLE_TEXT. The first three call it NOTE.TXT. */
struct bytes sample_squeezed(void);
struct bytes sample_crunched(void);
struct bytes sample_crlzh(void);
struct bytes sample_shrunk(void);
struct bytes sample_imploded(void);

/* The lists end with an empty item. An LBR's names are as in an FCB. */
struct bytes sample_lbr(struct sample *members);
struct bytes sample_zip(struct sample *members);

/* An ibm-3740 disk: 3:NOTE.TXT is read-only and global and holds SAMPLE_TEXT; 0:EMPTY is empty. */
struct bytes sample_disk(void);

/* That disk as an IMD file, with a read error in the sector of that index, unless it is -1. */
struct bytes sample_imd(int bad_sector);

#endif

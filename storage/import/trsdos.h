/* A TRS-80 Model II diskette of TRSDOS 2.0. */
#ifndef STORAGE_IMPORT_TRSDOS_H
#define STORAGE_IMPORT_TRSDOS_H

#include "storage/import/floppy.h"
#include "storage/import/readers.h"

/* For a raw image: track 0's 26 sectors of 128 bytes, then 76 tracks of 26 of 256. */
extern const struct reader reader_trsdos;

bool trsdos_recognizes(const struct floppy *floppy);

/* As a reader's `read`, for a diskette that it recognizes. */
bool trsdos_read(struct import *import, const struct floppy *floppy);

#endif

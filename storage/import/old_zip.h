/* PKZIP 1's methods, Shrink and Implode, which ZIPs of the period use and libzip lacks. */
#ifndef STORAGE_IMPORT_OLD_ZIP_H
#define STORAGE_IMPORT_OLD_ZIP_H

#include "storage/import/import.h"

/* For free(). NULL unless it comes to `size` bytes with that CRC-32. */
uint8_t *old_zip_expand(struct span input, bool imploded, size_t size, uint32_t crc);

#endif

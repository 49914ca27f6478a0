/* A host file seen as records, whatever its length. Errors are errno values. */
#ifndef STORAGE_FOLDER_RECORDS_H
#define STORAGE_FOLDER_RECORDS_H

#include "storage/folder/cache.h"

/* How many records hold `size` bytes, up to FILE_MAX_RECORDS. */
uint32_t records_in(off_t size);

/* Pads a partial last record. `*count` becomes 0 at the end of the file. */
int records_read(const struct cached_file *file, uint32_t record, uint32_t *count, uint8_t *data);

/* If the file cannot grow as far as it must, it is left as it was. */
int records_write(struct cached_file *file, uint32_t record, uint32_t count, const uint8_t *data);

int records_truncate(struct cached_file *file, uint32_t records);

/* Cuts the last record, which must exist, to `bytes` if only padding follows them. */
bool records_trim_padding(struct cached_file *file, unsigned bytes);

#endif

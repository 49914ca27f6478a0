/* Single files packed by SQ, CRUNCH or CRLZH. */
#ifndef STORAGE_IMPORT_PACKED_H
#define STORAGE_IMPORT_PACKED_H

#include "storage/import/stream.h"

enum {
    PACKED_MAGIC = 0x76, /* The first byte. The second is one of: */
    PACKED_SQUEEZE = 0xff,
    PACKED_CRUNCH = 0xfe,
    PACKED_CRLZH = 0xfd,
    PACKED_NAME_SIZE = 80,
};

struct unpacked {
    char name[PACKED_NAME_SIZE]; /* May be empty. */
    uint8_t *bytes;              /* For free(), whatever the result. */
    size_t size;
};

bool packed_recognizes(struct span input);

/* Returns what is wrong with it, or NULL. It gives up once `size` has passed `most`. */
const char *packed_expand(struct span input, size_t most, struct unpacked *file);

/* The expanders, for what lies between the header and the checksum. `old` is for version 1. */
void squeeze_expand(struct stream *stream);
void crunch_expand(struct stream *stream, bool old);
void crlzh_expand(struct stream *stream, bool old);

#endif

/* The input and output of an expander. Once either has failed, nothing more happens. */
#ifndef STORAGE_IMPORT_STREAM_H
#define STORAGE_IMPORT_STREAM_H

#include "storage/import/import.h"

enum {
    RUN_MARK = 0x90
};

struct stream {
    struct span input;
    size_t bit; /* The next to be read. */
    const char *problem;

    uint8_t *bytes; /* For free(). */
    size_t size, capacity;
    size_t most; /* It fails with `size` one more than this. */
    uint8_t repeated;
    bool after_mark;
};

/* Keeps the first problem. */
void stream_fail(struct stream *stream, const char *problem);
void stream_damaged(struct stream *stream);

/* These give 0 beyond the end. */
unsigned stream_bits(struct stream *stream, unsigned count);     /* Each byte's high bit first. */
unsigned stream_low_bits(struct stream *stream, unsigned count); /* Each byte's low bit first. */
unsigned stream_byte(struct stream *stream);                     /* From the next whole byte. */
unsigned stream_word(struct stream *stream);

void stream_put(struct stream *stream, uint8_t byte);

/* Repeats earlier output, before whose start there is `filler`. */
void stream_copy(struct stream *stream, size_t distance, unsigned length, uint8_t filler);

/* As stream_put(), where RUN_MARK and N make N of the byte before in all, or for 0 the mark itself.
 */
void stream_put_runs(struct stream *stream, uint8_t byte);

#endif

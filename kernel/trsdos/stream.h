/* An open file as a run of bytes, over the kernel's 128-byte records. */
#ifndef KERNEL_TRSDOS_STREAM_H
#define KERNEL_TRSDOS_STREAM_H

#include "kernel/trsdos/catalogue.h"

enum {
    TRS_FILE_MAX_SIZE = 1 << 24
};

struct trs_stream {
    struct process *process; /* NULL while it is closed. */
    struct trs_file file;
    bool writable, resized;
    uint32_t cached; /* Which record `record` holds. */
    uint8_t record[RECORD_SIZE];
};

/* A writer has the file to itself. */
enum trs_error trs_stream_open(struct trs_stream *stream, struct process *process,
                               const struct trs_file *file, bool writable);

/* Makes a file, or with `replace` empties one, and opens it. One that exists keeps its passwords.
 */
enum trs_error trs_stream_create(struct trs_stream *stream, struct process *process,
                                 const struct filespec *spec, struct traits traits, bool replace);

/* It does not look for the end of the file. */
enum trs_error trs_stream_read(struct trs_stream *stream, uint32_t offset, uint8_t *bytes,
                               size_t count);
enum trs_error trs_stream_write(struct trs_stream *stream, uint32_t offset, const uint8_t *bytes,
                                size_t count);
enum trs_error trs_stream_shorten(struct trs_stream *stream, uint32_t size);

/* Gives the file its exact length. Harmless on a closed stream. */
enum trs_error trs_stream_close(struct trs_stream *stream);

#endif

/* A growing run of bytes that may hold zeros. {0} is empty. */
#ifndef TESTS_SUPPORT_BYTES_H
#define TESTS_SUPPORT_BYTES_H

#include <stdbool.h>
#include <stddef.h>

struct bytes {
    char *data; /* NULL until the first append; from then on a zero follows the bytes. */
    size_t size;
};

void bytes_append(struct bytes *bytes, const void *data, size_t size);
void bytes_free(struct bytes *bytes);

/* These search, and return the offset just past the first match, or -1. */
ptrdiff_t bytes_find(struct bytes bytes, const void *data, size_t size);
/* `pattern` is a POSIX extended regular expression, in which a dot also matches a line's end. */
ptrdiff_t bytes_match(struct bytes bytes, const char *pattern);

/* Prints a heading and the last few kilobytes on standard error, with control bytes escaped. */
void bytes_show(const char *heading, struct bytes bytes);

#endif

#include "tests/support/bytes.h"

#include <ctype.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "storage/base/alloc.h"
#include "tests/support/test.h"

enum {
    SHOWN_SIZE = 6000,
};

/* The allocation follows from the size: a power of two, with room for the closing zero. */
static size_t room_for(size_t size)
{
    size_t room = 1;

    while (room <= size)
        room *= 2;
    return room;
}

void bytes_append(struct bytes *bytes, const void *data, size_t size)
{
    if (!bytes->data || bytes->size + size >= room_for(bytes->size))
        bytes->data = reallocate(bytes->data, room_for(bytes->size + size), 1);
    if (size > 0)
        memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
    bytes->data[bytes->size] = '\0';
}

void bytes_free(struct bytes *bytes)
{
    free(bytes->data);
    *bytes = (struct bytes){0};
}

ptrdiff_t bytes_find(struct bytes bytes, const void *data, size_t size)
{
    const char *found = bytes.data ? memmem(bytes.data, bytes.size, data, size) : NULL;

    return found ? found - bytes.data + (ptrdiff_t)size : -1;
}

ptrdiff_t bytes_match(struct bytes bytes, const char *pattern)
{
    regex_t regex;
    regmatch_t match;

    if (regcomp(&regex, pattern, REG_EXTENDED) != 0)
        fail_because("not a regular expression: %s", pattern);

    /* regexec() would stop at a zero. */
    char *text = allocate(bytes.size + 1);
    for (size_t i = 0; i < bytes.size; i++)
        text[i] = (char)(bytes.data[i] ? bytes.data[i] : '\1');

    bool found = regexec(&regex, text, 1, &match, 0) == 0;
    free(text);
    regfree(&regex);
    return found ? match.rm_eo : -1;
}

void bytes_show(const char *heading, struct bytes bytes)
{
    size_t first = bytes.size > SHOWN_SIZE ? bytes.size - SHOWN_SIZE : 0;

    fflush(stdout);
    fprintf(stderr, "%s\n  | %s", heading, first > 0 ? "..." : "");
    for (size_t i = first; i < bytes.size; i++) {
        unsigned char byte = (unsigned char)bytes.data[i];

        if (byte == '\n')
            fputs("\\n\n  | ", stderr);
        else if (byte == '\r')
            fputs("\\r", stderr);
        else if (isprint(byte))
            fputc(byte, stderr);
        else
            fprintf(stderr, "\\x%02X", byte);
    }
    fputc('\n', stderr);
}

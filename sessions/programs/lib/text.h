/* Reads text as people save it: with any line end, a byte-order mark or none, or in UTF-16. */
#ifndef PROGRAMS_LIB_TEXT_H
#define PROGRAMS_LIB_TEXT_H

#include "sessions/programs/lib/file.h"

enum {
    TEXT_END = -1,
    TEXT_FOREIGN = 0x100, /* A UTF-16 unit beyond ASCII. */
};

enum text_encoding {
    TEXT_BYTES,
    TEXT_UTF16_LE,
    TEXT_UTF16_BE
};

struct text {
    struct file file;
    uint8_t record[RECORD_SIZE];
    uint32_t records_left; /* 0 for a FIFO. */
    uint8_t position;
    uint8_t encoding;
    bool has_line_feeds;
    int next;
};

/* Fails with a message. A FIFO is emptied as it is read, and its text ends when it is empty. */
bool text_open(struct text *text, const struct file *file);

/* Returns a character, with '\n' for each line end. */
int text_get(struct text *text);

#endif

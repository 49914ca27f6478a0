/* Reads text as people save it: with a byte-order mark or none, in UTF-16, with any line end. */
#ifndef KERNEL_TEXT_H
#define KERNEL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_MARK "\xef\xbb\xbf"
enum {
    UTF8_MARK_SIZE = sizeof UTF8_MARK - 1
};

enum {
    TEXT_MORE = -1,      /* This byte yields nothing. */
    TEXT_END = -2,       /* CTRL-Z has come: so it is for every byte after. */
    TEXT_FOREIGN = 0xff, /* Stands for a UTF-16 unit beyond ASCII. */
};

enum text_encoding {
    TEXT_BYTES,
    TEXT_UTF16_LE,
    TEXT_UTF16_BE
};

/* Zero-initialised, it stands at the start of a file. */
struct text_decoder {
    enum text_encoding encoding;
    uint8_t seen; /* Bytes, as far as a byte-order mark goes. */
    uint8_t previous;
    bool mid_unit, after_return, ended;
    uint16_t unit;
};

/* Returns a character from 0 to FFH, with '\n' for each line end, or TEXT_MORE or TEXT_END. */
int text_decode(struct text_decoder *decoder, uint8_t byte);

enum {
    TEXT_UTF8_MOST = 3
};

/*
 * The same, but writes what the byte yields, each UTF-16 unit as UTF-8, and returns how many bytes
 * that is. `ended` tells the end.
 */
size_t text_decode_utf8(struct text_decoder *decoder, uint8_t byte, char out[TEXT_UTF8_MOST]);

#endif

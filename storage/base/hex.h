/* Bytes as text, with two hexadecimal digits for each. */
#ifndef STORAGE_BASE_HEX_H
#define STORAGE_BASE_HEX_H

#include <stddef.h>

#define HEX_SIZE(count) (2 * (count) + 1)

/* Writes HEX_SIZE(count) characters, with the closing zero, and returns `text`. */
char *hex_encode(char *text, const void *bytes, size_t count);

/* Reads twice `count` characters. A pair that is no number gives 0. */
void hex_decode(void *bytes, const char *text, size_t count);

#endif

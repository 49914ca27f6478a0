#include "storage/base/hex.h"

#include <stdint.h>
#include <stdlib.h>

enum {
    BASE = 16
};

char *hex_encode(char *text, const void *bytes, size_t count)
{
    static const char digits[] = "0123456789ABCDEF";
    char *end = text;

    for (const uint8_t *byte = bytes; count > 0; count--, byte++) {
        *end++ = digits[*byte / BASE];
        *end++ = digits[*byte % BASE];
    }
    *end = '\0';
    return text;
}

void hex_decode(void *bytes, const char *text, size_t count)
{
    for (uint8_t *byte = bytes; count > 0; count--, text += 2)
        *byte++ = (uint8_t)strtoul((char[]){text[0], text[1], '\0'}, NULL, BASE);
}

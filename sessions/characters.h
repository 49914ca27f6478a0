/* Code page 437, which BBS screens are drawn in, as each kind of terminal can show it. */
#ifndef SESSIONS_CHARACTERS_H
#define SESSIONS_CHARACTERS_H

#include "sessions/terminal_settings.h"

#include <stddef.h>
#include <stdint.h>

enum {
    HIGH_BIT = 0x80,
    CHARACTER_MOST_BYTES = 3,
};

/* Encodes a character from 80H up, and returns how many bytes it took. */
size_t characters_encode(enum characters set, uint8_t character,
                         uint8_t bytes[CHARACTER_MOST_BYTES]);

/* The character from 80H up that has this Unicode code point, or a question mark. */
uint8_t characters_from_unicode(uint32_t code_point);

/* From the name of a terminal, as telnet or $TERM gives it. Never CHARACTERS_AUTO. */
enum characters characters_guess(const char *terminal_type);

#endif

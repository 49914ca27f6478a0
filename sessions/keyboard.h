/* Turns what a terminal sends into the keys that a period program expects. */
#ifndef SESSIONS_KEYBOARD_H
#define SESSIONS_KEYBOARD_H

#include "sessions/terminal_settings.h"

#include <stddef.h>
#include <stdint.h>

enum {
    KEYBOARD_MOST_HELD = 10
};

/* How the keys are to be taken just now. */
struct keyboard_mode {
    enum keys keys;
    bool transparent;
    bool utf8; /* The terminal sends UTF-8, and the program wants CP437. */
    bool raw;  /* The program takes control keys as commands, and not as text or attention. */
};

/* Starts zeroed. */
struct keyboard {
    uint8_t held[KEYBOARD_MOST_HELD]; /* The start of a sequence or of a UTF-8 character. */
    uint8_t held_count;
    bool after_return, after_left;
    bool sends_returns; /* Enter has come as a CR, so a lone LF is CTRL-J. */
    bool bare_returns;  /* The last Enter came with no LF or NUL. */
};

/* `keys` needs room for `count` + KEYBOARD_MOST_HELD. Returns how many it got. */
size_t keyboard_translate(struct keyboard *keyboard, struct keyboard_mode mode,
                          const uint8_t *bytes, size_t count, uint8_t *keys);

/* Gives up waiting for the rest of what it holds, and passes that on as it came. */
size_t keyboard_release(struct keyboard *keyboard, uint8_t keys[KEYBOARD_MOST_HELD]);

#endif

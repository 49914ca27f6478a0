/* Turns what a program writes into ANSI. It keeps no picture of the screen, only its place. */
#ifndef SESSIONS_SCREEN_H
#define SESSIONS_SCREEN_H

#include "sessions/emulations.h"

#include <stddef.h>

/* Starts zeroed. */
struct screen {
    const struct code *code; /* That waits for its arguments. */
    uint8_t state;
    uint8_t dialect; /* Of the program's last code. */
    uint8_t received, first_argument;
    uint8_t number;    /* The ANSI parameter that is being read. */
    bool names_colour; /* One before it, in this sequence, would be a colour. */
    bool in_colour;    /* The program has set one, so it is no period program. */
    bool holds_banner; /* A form feed that comes before any text is not to clear it away. */
    bool mid_line;     /* Text has come since the last CR or LF. */
};

typedef void screen_callback(void *argument, const uint8_t *bytes, size_t count);

/* Whether bytes from 80H up are characters of their own, and not ASCII with a mark. */
bool screen_means_cp437(const struct screen *screen, const struct terminal_settings *settings);

/* `shown` is what the terminal can show, whether that was chosen or guessed. */
void screen_write(struct screen *screen, const struct terminal_settings *settings,
                  enum characters shown, const uint8_t *bytes, size_t count, screen_callback *show,
                  void *argument);

#endif

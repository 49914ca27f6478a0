/* What a command lists, as against its prompts and messages. All of it goes through listing_put. */
#ifndef PROGRAMS_LIB_LISTING_H
#define PROGRAMS_LIB_LISTING_H

#include "sessions/programs/lib/program.h"

void listing_put(char c);
void listing_print(const char *format, ...);

/*
 * From now on waits for RETURN after each screenful, where somebody can press it, and then sends
 * `clear_screen` unless that is zero. Q, ESC or CTRL-C ends the program.
 */
void listing_in_pages(char clear_screen);

/* From now on lists on the printer, `margin` columns in, if `printed`, and else on the console. */
void listing_route(bool printed, uint8_t margin);

struct screen {
    uint8_t columns;
    uint8_t rows; /* 0 where nobody could answer a pause. */
};

const struct screen *screen_size(void);

enum {
    DUMP_WIDTH = 16
};

/* Ends a line with up to DUMP_WIDTH bytes, in hexadecimal and as text. */
void list_bytes(const uint8_t *bytes, uint8_t count);

/* Ends a line with bytes as text, with a dot for each that cannot be shown. */
void list_characters(const uint8_t *bytes, uint8_t count);

#endif

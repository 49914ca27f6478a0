/* What the caller sees. Only this module sends escape sequences. */
#ifndef PROGRAMS_BBS_SCREEN_H
#define PROGRAMS_BBS_SCREEN_H

#include "sessions/programs/lib/program.h"

/* Colours, for use in formats. A plain screen gets nothing for them. */
#define PLAIN "\1"
#define BRIGHT "\2"
#define DIM "\3"
#define LABEL "\4"
#define KEY "\5"
#define GOOD "\6"
#define BAD "\16"

/* A key in a menu, as in HOT("R") "ead". */
#define HOT(key) DIM "[" KEY key DIM "]" PLAIN

enum {
    LINE_WIDTH = 78
};

/* Has the line take ANSI and CP437, and puts it back as it was for another program. */
void screen_begin(void);
void screen_end(void);

/* Whether the caller's terminal is taken to know ANSI, before the caller has said. */
bool screen_guess_ansi(void);

/* As print(), with colours. Any other control character but BS and the bell is dropped. */
void say(const char *format, ...);

/* A line in the colour of success, or of failure. The second returns false, to pass on. */
void confirm(const char *format, ...);
bool refuse(const char *format, ...);

void heading(const char *title);
void rule(void);

/* Wipes the line that the cursor is on, which holds `length` characters. */
void erase_line(uint8_t length);

/* Counts a line of a long list, and pauses after a screenful. False if the caller has had enough.
 */
bool more(void);
void start_page(void);

/* Shows NAME.ANS, or else NAME.TXT. False if there is neither. */
bool show_screen(const char *name);

#endif

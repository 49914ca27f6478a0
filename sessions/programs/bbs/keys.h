/* What the caller types. Only printable ASCII gets into a line. Waiting enforces the time limits.
 */
#ifndef PROGRAMS_BBS_KEYS_H
#define PROGRAMS_BBS_KEYS_H

#include "sessions/programs/lib/program.h"

enum {
    ENTER = '\r'
};

/* Returns a key or NO_KEY. Cursor and function keys are dropped. */
int key_poll(uint16_t ticks);
char key_wait(void);

/* Shows the prompt, and waits for one of the capitals in `choices`. Notices show meanwhile. */
char choose(const char *prompt, const char *choices);

bool agree(const char *question);

/* Applies a key to a line of at most `size` - 1 characters, and echoes it. */
void line_edit(char *line, uint8_t size, char key, bool masked);

/* These return false for an empty answer. The first drops outer spaces. */
bool ask_line(const char *prompt, char *line, uint8_t size);
bool ask_masked(const char *prompt, char *line, uint8_t size);

/* 0 for anything but a number. */
uint32_t ask_number(const char *prompt);

#endif

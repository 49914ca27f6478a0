/* What stands between a caller's terminal and a period program. */
#ifndef SESSIONS_TERMINAL_H
#define SESSIONS_TERMINAL_H

#include "sessions/terminal_settings.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts zeroed. */
struct terminal {
    struct terminal_settings settings;
    bool transparent;
    bool after_return, bare_returns;
};

/* A transparent terminal changes no byte, but for the end of the Enter that came before. */
void terminal_set_transparent(struct terminal *terminal, bool transparent);

/* Makes one CR of CR LF, CR NUL, CR or LF, however they are split. Returns the new count. */
size_t terminal_input(struct terminal *terminal, uint8_t *bytes, size_t count);

/* Passes what a program wrote to `show`, in pieces, as the terminal should get it. */
void terminal_output(struct terminal *terminal, const uint8_t *bytes, size_t count,
                     void (*show)(void *, const uint8_t *bytes, size_t count), void *argument);

#endif

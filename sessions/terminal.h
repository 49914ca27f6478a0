/* What stands between a caller's terminal and a period program. */
#ifndef SESSIONS_TERMINAL_H
#define SESSIONS_TERMINAL_H

#include "kernel/line.h"
#include "sessions/keyboard.h"
#include "sessions/screen.h"

/* Starts zeroed, but for `settings` and `is_file`. */
struct terminal {
    struct terminal_settings settings;
    enum characters guess; /* CHARACTERS_AUTO until the terminal gives its type. */
    bool is_file;          /* Its output only loses bit 7. */
    bool transparent;
    struct screen screen;
    struct keyboard keyboard;
};

void terminal_set_type(struct terminal *terminal, const char *type);

/* What has been written is a banner, which the log-on is not to clear away. */
void terminal_end_banner(struct terminal *terminal);

/* Takes any event, and heeds those that concern it. */
void terminal_notify(struct terminal *terminal, enum line_event event);

/* As `terminal` in struct line_ops. */
bool terminal_exchange_names(struct terminal *terminal, struct terminal_names *names);

/* As keyboard_translate(). `raw` is how the program is reading. */
size_t terminal_input(struct terminal *terminal, bool raw, const uint8_t *bytes, size_t count,
                      uint8_t *keys);

/* Passes what a program wrote to `show`, in pieces, as the terminal should get it. */
void terminal_output(struct terminal *terminal, const uint8_t *bytes, size_t count,
                     screen_callback *show, void *argument);

#endif

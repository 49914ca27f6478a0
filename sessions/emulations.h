/* The control codes of the period terminals, and what each is in ANSI. */
#ifndef SESSIONS_EMULATIONS_H
#define SESSIONS_EMULATIONS_H

#include "sessions/terminal_settings.h"

#include <stdint.h>

#define ESC "\x1b"
#define CSI ESC "["
#define CLEAR_SCREEN CSI "H" CSI "2J"

enum {
    ESCAPE = 0x1b,
    DELETE = 0x7f,
    FIRST_FINAL = '@', /* From here up, a byte ends an ANSI sequence. */
};

enum code_action {
    CODE_SEND,       /* Its `ansi`. */
    CODE_SKIP,       /* Swallows its arguments. */
    CODE_SKIP_LINE,  /* Swallows all up to a CR. */
    CODE_ADDRESS,    /* A row and a column, each counted from a space. */
    CODE_ATTRIBUTES, /* Televideo's: a digit whose bits are the attributes. */
    CODE_SWITCH,     /* Its argument picks from `choices`. */
    CODE_FORM_FEED,  /* The ADM-3A's cursor-right, which others take for clear-screen. */
    CODE_ANSI,       /* Begins an ANSI sequence, which passes as it is. */
};

/* A list of them ends with a zero `byte`. */
struct code {
    uint8_t byte;
    uint8_t arguments;
    enum code_action action;
    const char *ansi;
    const struct code *choices;
};

/* These give NULL for a byte that is no code. */
const struct code *code_find(const struct code *list, uint8_t byte);
const struct code *emulation_control(enum emulation emulation, uint8_t byte);
const struct code *emulation_escape(enum emulation emulation, uint8_t byte);

#endif

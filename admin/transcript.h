/*
 * Makes what a program writes safe for the operator's terminal. Only printable ASCII, CR, LF, tab
 * and backspace come out. Cursor addressing, ANSI or of the period, becomes line ends and spaces,
 * so that a full screen can still be read, and every other escape sequence is left out.
 */
#ifndef ADMIN_TRANSCRIPT_H
#define ADMIN_TRANSCRIPT_H

#include <stddef.h>
#include <stdint.h>

/* Starts zeroed. */
struct transcript {
    enum {
        TRANSCRIPT_TEXT,
        TRANSCRIPT_ESCAPE,
        TRANSCRIPT_ROW,
        TRANSCRIPT_COLUMN,
        TRANSCRIPT_ARGUMENT,
        TRANSCRIPT_ANSI,
    } state;
    unsigned row, column;    /* Where the program takes its cursor to be. */
    unsigned numbers[2], at; /* Of the sequence so far. */
};

/* Returns what the bytes come to, as a string for free(). */
char *transcript_of(struct transcript *transcript, const uint8_t *bytes, size_t count);

#endif

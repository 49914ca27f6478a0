/* The Model II's keyboard on the caller's console: its special keys, and the key-ahead buffer. */
#ifndef KERNEL_TRSDOS_KEYBOARD_H
#define KERNEL_TRSDOS_KEYBOARD_H

#include "kernel/console.h"

enum {
    KEY_AHEAD_SIZE = 80,
    NO_KEY = -1,
    HOLD_KEY = 0x00,
    BREAK_KEY = 0x03,
    ESCAPE_KEY = 0x1b,
    LEFT_KEY = 0x1c,
    RIGHT_KEY = 0x1d,
    UP_KEY = 0x1e,
    DOWN_KEY = 0x1f,
};

struct trs_keyboard {
    struct process *process;
    struct terminal_names saved;
    uint8_t ahead[KEY_AHEAD_SIZE]; /* These come before what is in the console's queue. */
    unsigned count;
    bool break_due, hold_on;
    bool held, pausing; /* HOLD has been pressed; the program has stopped for it. */
};

/* Between these two, the terminal's arrow and function keys are the Model II's. */
void trs_keyboard_begin(struct trs_keyboard *keyboard, struct process *process);
void trs_keyboard_end(struct trs_keyboard *keyboard);

/* Notices BREAK and HOLD. Other keys stay with the console, for whoever reads next. */
void trs_keyboard_scan(struct trs_keyboard *keyboard);

/* Does not wait. NO_KEY counts as an empty poll. */
int trs_keyboard_take(struct trs_keyboard *keyboard);

/* As if it were typed now. False if the buffer is full. */
bool trs_keyboard_put(struct trs_keyboard *keyboard, uint8_t key);

void trs_keyboard_clear(struct trs_keyboard *keyboard);

/* Waits until more may have been typed, or until the deadline. */
void trs_keyboard_wait(struct trs_keyboard *keyboard, int64_t deadline);

#endif

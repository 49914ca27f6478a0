/*
 * What the caller's terminal shows of the Model II's screen. All movement is relative, so the
 * picture begins where the cursor happens to be, and works in a window of more than 24 rows. A
 * caller without a screen gets the same text in lines, with no escape sequence.
 */
#ifndef KERNEL_TRSDOS_PICTURE_H
#define KERNEL_TRSDOS_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

struct process;

enum {
    VIDEO_ROWS = 24,
    VIDEO_COLUMNS = 80,
    VIDEO_CELLS = VIDEO_ROWS * VIDEO_COLUMNS,
    REVERSED = 0x80,
};

struct picture {
    struct process *process;
    bool is_screen;
    bool reversed, cursor_hidden;
    unsigned row, column; /* Of the terminal's cursor. */
    uint8_t cells[VIDEO_ROWS][VIDEO_COLUMNS];
};

void picture_begin(struct picture *picture, struct process *process, bool is_screen);

/* Leaves the terminal as it usually is, with the cursor below all that is shown. */
void picture_end(struct picture *picture);

void picture_draw_row(struct picture *picture, unsigned row, const uint8_t cells[VIDEO_COLUMNS]);
void picture_place_cursor(struct picture *picture, unsigned row, unsigned column, bool hidden);
void picture_clear(struct picture *picture);

/* Takes out the row `top`. */
void picture_scroll(struct picture *picture, unsigned top);

#endif

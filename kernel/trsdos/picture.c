#include "kernel/trsdos/picture.h"

#include "kernel/console.h"

#include <string.h>

#define CSI "\033["

enum {
    LAST_ROW = VIDEO_ROWS - 1,
    SHORT_HOP = 4, /* Writing so many cells again is no longer than the sequence that skips them. */
};

void picture_begin(struct picture *picture, struct process *process, bool is_screen)
{
    *picture = (struct picture){.process = process, .is_screen = is_screen};
    memset(picture->cells, ' ', sizeof picture->cells);
    console_fresh_line(process);
}

static void set_reversed(struct picture *picture, bool reversed)
{
    if (picture->is_screen && picture->reversed != reversed)
        console_print(picture->process, reversed ? CSI "7m" : CSI "m");
    picture->reversed = reversed;
}

static void put(struct picture *picture, uint8_t cell)
{
    uint8_t code = cell & ~REVERSED;

    set_reversed(picture, cell & REVERSED);
    console_write_raw(picture->process, code < ' ' ? '#' : code == DELETE_KEY ? '+' : code);
    picture->cells[picture->row][picture->column++] = cell;
}

static void new_line(struct picture *picture)
{
    set_reversed(picture, false);
    console_print(picture->process, "\n");
    picture->column = 0;
}

static void move_to_row(struct picture *picture, unsigned row)
{
    for (; picture->row < row; picture->row++)
        new_line(picture);
    if (picture->row > row && picture->is_screen)
        console_print(picture->process, CSI "%uA", picture->row - row);
    else if (picture->row > row)
        new_line(picture);
    picture->row = row;
}

static void move_to(struct picture *picture, unsigned row, unsigned column)
{
    move_to_row(picture, row);
    if (picture->column > column && !picture->is_screen) {
        new_line(picture);
    } else if (picture->column == column + 1 && picture->column < VIDEO_COLUMNS) {
        console_write_raw(picture->process, '\b');
        picture->column--;
    } else if (picture->column > column) {
        console_write_raw(picture->process, '\r');
        picture->column = 0;
    }
    if (picture->is_screen && column - picture->column > SHORT_HOP) {
        console_print(picture->process, CSI "%uC", column - picture->column);
        picture->column = column;
    }
    while (picture->column < column)
        put(picture, picture->cells[row][picture->column]);
}

static unsigned length_of(const uint8_t cells[VIDEO_COLUMNS])
{
    unsigned length = VIDEO_COLUMNS;

    while (length && cells[length - 1] == ' ')
        length--;
    return length;
}

void picture_draw_row(struct picture *picture, unsigned row, const uint8_t cells[VIDEO_COLUMNS])
{
    uint8_t *shown = picture->cells[row];

    if (memcmp(shown, cells, VIDEO_COLUMNS) == 0)
        return;
    unsigned length = length_of(cells);
    for (unsigned column = 0; column < length; column++) {
        if (shown[column] != cells[column]) {
            move_to(picture, row, column);
            put(picture, cells[column]);
        }
    }
    if (picture->is_screen && length_of(shown) > length) {
        move_to(picture, row, length);
        set_reversed(picture, false);
        console_print(picture->process, CSI "K");
    }
    memcpy(shown, cells, VIDEO_COLUMNS);
}

void picture_place_cursor(struct picture *picture, unsigned row, unsigned column, bool hidden)
{
    if (picture->is_screen || row > picture->row ||
        (row == picture->row && column > picture->column))
        move_to(picture, row, column);
    if (picture->is_screen && picture->cursor_hidden != hidden)
        console_print(picture->process, hidden ? CSI "?25l" : CSI "?25h");
    picture->cursor_hidden = hidden;
}

void picture_clear(struct picture *picture)
{
    set_reversed(picture, false);
    if (picture->is_screen)
        console_print(picture->process, CSI "H" CSI "2J\r");
    else
        console_fresh_line(picture->process);
    picture->row = picture->column = 0;
    memset(picture->cells, ' ', sizeof picture->cells);
}

void picture_scroll(struct picture *picture, unsigned top)
{
    if (top && picture->is_screen) {
        move_to(picture, top, 0);
        set_reversed(picture, false);
        console_print(picture->process, CSI "M");
    } else {
        move_to_row(picture, LAST_ROW);
        new_line(picture);
    }
    memmove(picture->cells[top], picture->cells[top + 1], (LAST_ROW - top) * VIDEO_COLUMNS);
    memset(picture->cells[LAST_ROW], ' ', VIDEO_COLUMNS);
}

void picture_end(struct picture *picture)
{
    unsigned row = LAST_ROW;

    while (row > picture->row && !length_of(picture->cells[row]))
        row--;
    if (picture->is_screen)
        picture_place_cursor(picture, row, 0, false);
    set_reversed(picture, false);
    if (picture->is_screen ? length_of(picture->cells[row]) : picture->column)
        new_line(picture);
}

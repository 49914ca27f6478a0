#include "kernel/trsdos/video.h"

#include "kernel/console.h"

#include <string.h>

enum {
    TAB_WIDTH = 8
};

void video_begin(struct video *video, struct process *process, bool is_screen)
{
    *video = (struct video){.columns = VIDEO_COLUMNS};
    memset(video->cells, ' ', sizeof video->cells);
    picture_begin(&video->picture, process, is_screen);
}

void video_set(struct video *video, unsigned position, uint8_t cell)
{
    video->cells[position] = cell;
    video->changed_rows |= 1U << position / video->columns;
}

void video_touch(struct video *video)
{
    video->changed_rows = UINT32_MAX;
}

/* A character of double width is drawn with a space after it. */
static void draw_row(struct video *video, unsigned row)
{
    const uint8_t *cells = video->cells + row * video->columns;
    uint8_t wide[VIDEO_COLUMNS];

    if (video->columns == NARROW_COLUMNS) {
        for (unsigned i = 0; i < VIDEO_COLUMNS; i++)
            wide[i] = i % 2 ? (cells[i / 2] & REVERSED) | ' ' : cells[i / 2];
        cells = wide;
    }
    picture_draw_row(&video->picture, row, cells);
}

static void draw_changes(struct video *video)
{
    for (unsigned row = 0; video->changed_rows && row < VIDEO_ROWS; row++) {
        if (video->changed_rows >> row & 1)
            draw_row(video, row);
    }
    video->changed_rows = 0;
}

void video_refresh(struct video *video)
{
    draw_changes(video);
    picture_place_cursor(&video->picture, video->cursor / video->columns,
                         video->cursor % video->columns * (VIDEO_COLUMNS / video->columns),
                         video->cursor_hidden);
}

static void erase(struct video *video, unsigned from, unsigned to)
{
    for (; from < to; from++)
        video_set(video, from, ' ' | video->mode);
}

void video_clear(struct video *video, unsigned columns)
{
    draw_changes(video);
    picture_clear(&video->picture);
    video->columns = columns;
    video->cursor = video->protected_rows = 0;
    erase(video, 0, video_size(video));
}

static void scroll(struct video *video)
{
    unsigned top = video->protected_rows * video->columns;
    unsigned bottom = video_size(video) - video->columns;

    draw_changes(video);
    picture_scroll(&video->picture, video->protected_rows);
    memmove(video->cells + top, video->cells + top + video->columns, bottom - top);
    erase(video, bottom, video_size(video));
    video->cursor -= video->columns;
    video->scrolled += video->columns;
}

static void advance(struct video *video, unsigned count)
{
    video->cursor += count;
    if (video->cursor >= video_size(video))
        scroll(video);
}

static void move(struct video *video, uint8_t code)
{
    unsigned column = video->cursor % video->columns;
    unsigned home = video->protected_rows * video->columns;

    switch (code) {
    case '\b':
        if (video->cursor)
            video_set(video, --video->cursor, ' ' | video->mode);
        break;
    case '\t':
        advance(video, TAB_WIDTH - column % TAB_WIDTH);
        break;
    case '\n':
        advance(video, video->columns);
        break;
    case '\r':
        advance(video, video->columns - column);
        break;
    case VIDEO_LINE_UP:
        video->cursor -= column + (video->cursor - column > home ? video->columns : 0);
        break;
    case VIDEO_HOME:
        video->cursor = home;
        break;
    case VIDEO_LEFT:
        video->cursor -= video->cursor > 0;
        break;
    case VIDEO_RIGHT:
        advance(video, 1);
        break;
    default:
        break;
    }
}

static void control(struct video *video, uint8_t code)
{
    switch (code) {
    case VIDEO_BLINKING_CURSOR:
    case VIDEO_NO_CURSOR:
    case VIDEO_STEADY_CURSOR:
        video->cursor_hidden = code == VIDEO_NO_CURSOR;
        break;
    case '\a':
        console_write_raw(video->picture.process, code);
        break;
    case VIDEO_DUAL_ON:
    case VIDEO_DUAL_OFF:
        video->dual = code == VIDEO_DUAL_ON;
        break;
    case VIDEO_ERASE_LINE:
        erase(video, video->cursor, (video->cursor / video->columns + 1) * video->columns);
        break;
    case VIDEO_ERASE_REST:
        erase(video, video->cursor, video_size(video));
        break;
    case VIDEO_NORMAL:
    case VIDEO_REVERSE:
        video->mode = code == VIDEO_REVERSE ? REVERSED : 0;
        break;
    case VIDEO_CLEAR:
        video_clear(video, video->columns);
        break;
    case VIDEO_80_COLUMNS:
    case VIDEO_40_COLUMNS:
        video_clear(video, code == VIDEO_80_COLUMNS ? VIDEO_COLUMNS : NARROW_COLUMNS);
        break;
    default:
        move(video, code);
    }
}

void video_put(struct video *video, uint8_t code)
{
    if (code < ' ') {
        control(video, code);
        return;
    }
    video_set(video, video->cursor, code | video->mode);
    advance(video, 1);
}

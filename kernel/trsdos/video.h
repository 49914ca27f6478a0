/* The Model II's screen: its memory, its cursor, and the codes of scroll mode. */
#ifndef KERNEL_TRSDOS_VIDEO_H
#define KERNEL_TRSDOS_VIDEO_H

#include "kernel/trsdos/picture.h"

enum {
    VIDEO_MEMORY_SIZE = 0x800,
    NARROW_COLUMNS = 40,
};

enum video_code {
    VIDEO_BLINKING_CURSOR = 0x01,
    VIDEO_NO_CURSOR = 0x02,
    VIDEO_STEADY_CURSOR = 0x04,
    VIDEO_LINE_UP = 0x0b,
    VIDEO_DUAL_ON = 0x0e,
    VIDEO_DUAL_OFF = 0x0f,
    VIDEO_HOME = 0x14,
    VIDEO_ERASE_LINE = 0x17,
    VIDEO_ERASE_REST = 0x18,
    VIDEO_NORMAL = 0x19,
    VIDEO_REVERSE = 0x1a,
    VIDEO_CLEAR = 0x1b,
    VIDEO_LEFT = 0x1c,
    VIDEO_RIGHT = 0x1d,
    VIDEO_80_COLUMNS = 0x1e,
    VIDEO_40_COLUMNS = 0x1f,
};

struct video {
    uint8_t cells[VIDEO_MEMORY_SIZE]; /* Row after row, `columns` to each. */
    unsigned columns, cursor, protected_rows;
    uint8_t mode; /* REVERSED or 0. */
    bool cursor_hidden, dual;
    unsigned scrolled;     /* Cells that have gone off the top, to find a place again. */
    uint32_t changed_rows; /* A bit for each, since the last refresh. */
    struct picture picture;
};

static inline unsigned video_size(const struct video *video)
{
    return VIDEO_ROWS * video->columns;
}

void video_begin(struct video *video, struct process *process, bool is_screen);
void video_clear(struct video *video, unsigned columns);
void video_set(struct video *video, unsigned position, uint8_t cell);

/* For whoever has written `cells` directly. */
void video_touch(struct video *video);

/* Takes a character or a code of scroll mode, below 80H. */
void video_put(struct video *video, uint8_t code);

/* Brings the terminal up to date. May wait for the line. */
void video_refresh(struct video *video);

#endif

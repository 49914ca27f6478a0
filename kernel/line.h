/* A caller's line: what the kernel needs from whoever carries a console's bytes. */
#ifndef KERNEL_LINE_H
#define KERNEL_LINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum line_event {
    LINE_LOGGED_ON,
    LINE_LOGGED_OFF,
    LINE_LOGON_FAILED,
    LINE_HAS_ROOM, /* slave_receive() took less than it was given, and now takes more. */
};

struct line {
    const struct line_ops *ops;
    uint16_t columns, rows; /* Of the caller's screen; 0 rows if output is not to be paged. */
};

/* These may call slave_receive(), slave_set_congested() and slave_hang_up(). */
struct line_ops {
    /* Takes everything. A line that is falling behind says so with slave_set_congested(). */
    void (*write)(struct line *line, const uint8_t *bytes, size_t count);

    /* Optional. */
    void (*notify)(struct line *line, enum line_event event);

    /*
     * The slave is gone, and this is its last use of the line. `failed` if a command was not found
     * or was aborted, or set a return code of FF00H or more.
     */
    void (*closed)(struct line *line, bool failed);
};

#endif

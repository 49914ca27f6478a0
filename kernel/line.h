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
    LINE_TRANSPARENT,   /* From now on, every byte is to pass both ways as it is. */
    LINE_TRANSLATED,    /* As at the start. */
    LINE_PROGRAM_ENDED, /* All that it wrote has been written. */
    LINE_HAS_ROOM,      /* slave_receive() took less than it was given, and now takes more. */
};

enum {
    TERMINAL_NAME_SIZE = 16
};

/* What TERM shows and sets. The names are the line's own. */
struct terminal_names {
    char emulation[TERMINAL_NAME_SIZE], characters[TERMINAL_NAME_SIZE], keys[TERMINAL_NAME_SIZE];
};

struct line {
    const struct line_ops *ops;
    uint16_t columns, rows; /* Of the caller's screen; 0 rows if output is not to be paged. */
    unsigned baud;          /* For programs that ask; 0 if the line is not slowed. */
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

    /* Optional. Sets the names that are not empty, or none if one is unknown, and fills in all. */
    bool (*terminal)(struct line *line, struct terminal_names *names);
};

#endif

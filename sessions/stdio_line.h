/* The line for --exec: one command line, with its console on standard input and output. */
#ifndef SESSIONS_STDIO_LINE_H
#define SESSIONS_STDIO_LINE_H

#include "kernel/kernel.h"

#include <event2/event.h>

struct stdio_line;

/* `base` needs EV_FEATURE_FDS, for regular files. NULL if no slave can start. */
struct stdio_line *stdio_line_start(struct event_base *base, struct kernel *kernel,
                                    const char *command);

/* Whether the slave has ended, and all its output is written or cannot be. */
bool stdio_line_finished(const struct stdio_line *stdio);

/* Restores the terminal. The slave must have ended. True if it succeeded and nothing was lost. */
bool stdio_line_close(struct stdio_line *stdio);

#endif

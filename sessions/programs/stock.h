/* The stock commands, which the build compiles into the daemon for it to install on drive A. */
#ifndef SESSIONS_PROGRAMS_STOCK_H
#define SESSIONS_PROGRAMS_STOCK_H

#include <stddef.h>
#include <stdint.h>

struct stock_file {
    const char *name; /* Such as "DIR.COM". */
    const uint8_t *data;
    size_t size;
};

extern const struct stock_file stock_files[];
extern const size_t stock_file_count;

#endif

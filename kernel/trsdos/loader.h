/* Program files: blocks of data and comments, and a trailer. */
#ifndef KERNEL_TRSDOS_LOADER_H
#define KERNEL_TRSDOS_LOADER_H

#include "kernel/trsdos/machine.h"

struct loaded {
    uint16_t entry, end; /* `end` is the first byte above it. */
    bool starts;         /* Otherwise the trailer says to return to the caller. */
};

enum trs_error trs_load(struct trsdos *machine, const struct filespec *spec, struct loaded *loaded);

#endif

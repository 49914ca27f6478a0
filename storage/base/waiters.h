/* Completions that wait for the same thing. Zero-initialised, there are none. */
#ifndef STORAGE_BASE_WAITERS_H
#define STORAGE_BASE_WAITERS_H

#include "storage/base/job.h"

#include <stddef.h>

struct waiters {
    struct completion **completions;
    size_t count;
};

/* Ignores NULL. */
void waiters_add(struct waiters *waiters, struct completion *completion);

/* Empties the list, then completes them in order: so each may wait again, or free the list. */
void waiters_complete(struct waiters *waiters, int error);

#endif

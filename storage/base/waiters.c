#include "storage/base/waiters.h"

#include "storage/base/alloc.h"

#include <stdlib.h>

void waiters_add(struct waiters *waiters, struct completion *completion)
{
    if (!completion)
        return;
    waiters->completions =
        make_room(waiters->completions, waiters->count, sizeof(struct completion *));
    waiters->completions[waiters->count++] = completion;
}

void waiters_complete(struct waiters *waiters, int error)
{
    struct waiters taken = *waiters;

    *waiters = (struct waiters){0};
    for (size_t i = 0; i < taken.count; i++)
        taken.completions[i]->done(taken.completions[i], error);
    free(taken.completions);
}

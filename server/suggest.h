/* Finds what a mistyped word was meant to be. */
#ifndef SERVER_SUGGEST_H
#define SERVER_SUGGEST_H

#include <stddef.h>

/* Starts with only `word` set. */
struct suggestion {
    const char *word;
    const char *best; /* NULL while nothing has come close. */
    size_t distance;
};

void suggest(struct suggestion *suggestion, const char *candidate);

#endif

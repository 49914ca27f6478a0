#include "server/suggest.h"

#include <string.h>

enum {
    LONGEST = 40,
    CLOSE = 2,
    SHORTEST_PART = 4,
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's, over the first LONGEST characters of `to`. */
static size_t edit_distance(const char *from, const char *to)
{
    size_t row[LONGEST + 1], length = least(strlen(to), LONGEST);

    for (size_t j = 0; j <= LONGEST; j++)
        row[j] = j;
    for (; *from; from++) {
        size_t diagonal = row[0]++;

        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (*from != to[j - 1]);

            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

void suggest(struct suggestion *suggestion, const char *candidate)
{
    const char *word = suggestion->word;
    size_t distance = edit_distance(word, candidate);

    if (distance > CLOSE && (strlen(word) < SHORTEST_PART || !strstr(candidate, word)))
        return;
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

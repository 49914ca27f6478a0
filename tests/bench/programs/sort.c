/* Quicksort of strings: recursion, stack frames, and branches that follow random data. */
#include <string.h>

#include "sessions/programs/lib/console.h"

enum {
    WORDS = 2000,
    LETTERS = 7,
    ROUNDS = 80,
};

static char words[WORDS][LETTERS + 1];
static const char *order[WORDS];

static char random_letter(void)
{
    static uint16_t state = 1;

    state ^= state << 7;
    state ^= state >> 9;
    state ^= state << 8;
    return 'A' + (state & 15);
}

static void make_words(void)
{
    for (uint16_t i = 0; i < WORDS; i++) {
        for (int letter = 0; letter < LETTERS; letter++)
            words[i][letter] = random_letter();
        order[i] = words[i];
    }
}

static void sort(const char **first, const char **last)
{
    if (first >= last)
        return;

    const char *pivot = first[(last - first) / 2];
    const char **left = first, **right = last;
    while (left <= right) {
        while (strcmp(*left, pivot) < 0)
            left++;
        while (strcmp(*right, pivot) > 0)
            right--;
        if (left <= right) {
            const char *kept = *left;

            *left++ = *right;
            *right-- = kept;
        }
    }
    sort(first, right);
    sort(left, last);
}

int main(void)
{
    uint16_t check = 0;

    for (uint16_t round = 0; round < ROUNDS; round++) {
        make_words();
        sort(order, order + WORDS - 1);
        for (uint16_t i = 0; i < WORDS; i++)
            check = check * 3 + order[i][LETTERS - 1];
    }
    print("%s to %s, check %X\n", order[0], order[WORDS - 1], check);
    return 0;
}

/* BUSY: after a key, computes over 32K of memory until the caller hangs up. */
#include "tests/bench/guests/guest.h"

enum {
    WORDS = 16384,
};

int main(void)
{
    uint16_t *words = (uint16_t *)(void *)free_memory;

    await_start();
    for (uint16_t sum = 1;;) {
        for (uint16_t i = 0; i < WORDS; i++)
            words[i] = sum += words[i] ^ i;
    }
}

#include "tests/faults/soak.h"

#include <stdlib.h>

bool soak_is_on(void)
{
    return getenv("TURBOD_SOAK") != NULL;
}

unsigned soak_size(unsigned brief, unsigned full)
{
    return soak_is_on() ? full : brief;
}

uint64_t soak_seed(uint64_t usual)
{
    const char *text = getenv("TURBOD_SEED");

    return usual + (text ? strtoull(text, NULL, 10) : 0);
}

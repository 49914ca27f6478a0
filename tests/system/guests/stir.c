/* Waits for a key as Infocom's games do at first: it stirs a random seed between polls. */

#include "sessions/programs/lib/console.h"

enum {
    DIRECT_INPUT = 0xff,
    STIRS_PER_POLL = 7, /* About 2,900 T-states, as in Zork. */
};

static volatile uint32_t seed = 1;

int main(void)
{
    print("Press a key\n");
    while (!LOW(cpm_call(C_DIRECT_CONSOLE, DIRECT_INPUT))) {
        for (uint8_t i = 0; i < STIRS_PER_POLL; i++)
            seed++;
    }
    print("Thank you\n");
    return 0;
}

/* POLL [COUNT]: polls until a key comes. With a tail it counts, as games do for a random seed. */
#include "sessions/programs/lib/console.h"

static volatile uint32_t seed;

int main(void)
{
    print("ready\n");
    while (!LOW(cpm_call(C_CONSOLE_STATUS, 0))) {
        if (base_page.tail_length)
            seed++;
    }
    console_get();
    return 0;
}

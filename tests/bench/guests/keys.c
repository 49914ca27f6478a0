/* KEYS: echoes each key until the caller hangs up. */
#include "sessions/programs/lib/console.h"

int main(void)
{
    print("ready\n");
    for (;;)
        console_put(console_get());
}

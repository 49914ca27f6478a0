/* Shows what the start-up and the formats give, and then spoils its statics for the next run. */
#include "sessions/programs/lib/console.h"

static unsigned given = 1234;
static unsigned cleared;

int main(void)
{
    char text[5];
    bool fits = format_text(text, sizeof text, "%s", "abcde");

    print("statics %u %u\n", given, cleared);
    print("[%5u] [%05u] [%-4s] [%c] [%04X] 100%%\n", 42, 42, "ab", 'q', 0xabc);
    print("[%lu] [%06lX] [%2u]\n", 4000000000UL, 0x12345UL, 65535U);
    print("cut %s %u\n", text, fits);
    given = 1;
    cleared = 1;
    return 0;
}

/* ECHO text: shows its tail in brackets, which tells it from the echo of the command itself. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"

int main(void)
{
    print("[%s]\n", skip_spaces(base_page.tail));
    return 0;
}

/* Holds a record lock until the file GO appears. */
#include "sessions/programs/bbs/shared.h"
#include "sessions/programs/lib/console.h"

static struct file held, go;

int main(void)
{
    shared_open(&held, "HELD       ");
    shared_lock(&held, 0);
    print("Locked\n");
    file_init(&go, "GO         ");
    while (!file_find(&go))
        turbodos(T_DELAY, 1);
    shared_unlock(&held, 0);
    print("Unlocked\n");
    return 0;
}

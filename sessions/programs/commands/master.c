/* MASTER: attaches the console to the master's, until attention and CTRL-C. */
#include "sessions/programs/lib/console.h"

PATCH_POINT(0x103) char special_attention = CONTROL('A');
PATCH_POINT(0x104) char attention = CONTROL('S');

enum {
    DETACH = 0,
    ATTACH = 0xff,
    NO_REMOTE_CONSOLE = 0,
    ATTACHED = 1,
    TAKE_KEY = 0xff,
    IDLE_TICKS = 2,
};

static struct {
    uint8_t count;
    char text[RECORD_SIZE - 1];
} output;

static uint8_t exchange(uint8_t state, char key)
{
    output.count = 0;
    set_dma(&output);
    return turbodos(T_REMOTE_CONSOLE, PAIR(state, key));
}

static _Noreturn void detach(void)
{
    exchange(DETACH, '\0');
    print("\nConsole detached from master processor\n");
    program_exit(0);
}

/* Raw input brings CTRL-S here, and so the program answers it as the system would. */
static void attend(void)
{
    for (char key = console_get(); key != CONTROL('Q') && key != CONTROL('S');
         key = console_get()) {
        if (key == CONTROL('C'))
            detach();
    }
}

static char take_key(void)
{
    char key = (char)cpm_call(C_DIRECT_CONSOLE, TAKE_KEY);

    if (key == special_attention)
        return attention;
    if (key != CONTROL('S'))
        return key;
    attend();
    return '\0';
}

int main(void)
{
    uint8_t status = exchange(ATTACH, '\0');

    if (status == NO_REMOTE_CONSOLE)
        fatal("The master processor has no console to attach to");
    if (status != ATTACHED)
        fatal("This console is already the master processor's");
    turbodos(T_ABORT_ADDRESS, (uintptr_t)detach);
    print("Console attached to master processor\n");
    while (status == ATTACHED) {
        for (uint8_t i = 0; i < output.count; i++)
            cpm_call(C_RAW_OUTPUT, (uint8_t)output.text[i]);
        char key = take_key();
        if (!key && !output.count)
            turbodos(T_DELAY, IDLE_TICKS);
        status = exchange(ATTACH, key);
    }
    detach();
}

/* Lists lines of each word that is typed. An empty line ends the job, and a dot the program. */

#include "sessions/programs/lib/console.h"

enum {
    LINES = 1000
};

static char word[16];

static void read_word(void)
{
    uint8_t length = 0;

    for (char key; (key = console_get()) != '\r' && length < sizeof word - 1;)
        word[length++] = key;
    word[length] = '\0';
}

static void list_lines(void)
{
    for (uint16_t i = 0; i < LINES; i++) {
        for (const char *at = word; *at; at++)
            cpm_call(C_LIST_OUTPUT, *at);
        cpm_call(C_LIST_OUTPUT, '0' + (i & 7));
        cpm_call(C_LIST_OUTPUT, '\n');
    }
}

int main(void)
{
    print("Ready\n");
    for (read_word(); *word != '.'; read_word()) {
        if (*word)
            list_lines();
        else
            turbodos(T_END_PRINT, 0);
        print(*word ? "Listed\n" : "Queued\n");
    }
    return 0;
}

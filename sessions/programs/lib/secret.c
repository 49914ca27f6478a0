#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"

void ask_secret(const char *prompt, char *secret, uint8_t size)
{
    uint8_t length = 0;

    print("%s", prompt);
    for (char c = console_get(); c != '\r' && c != '\n'; c = console_get()) {
        if (c == '\b' || c == DELETE_KEY) {
            if (length)
                length--;
        } else if (c == CONTROL('U') || c == CONTROL('X')) {
            length = 0;
        } else if ((uint8_t)c >= ' ' && length < size - 1) {
            secret[length++] = c;
        } else {
            console_put('\a');
        }
    }
    secret[length] = '\0';
    console_put('\n');
}

#include "sessions/programs/bbs/keys.h"

#include <string.h>

#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/notices.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/console.h"

enum {
    SEQUENCE_TICKS = 3,
    NOTICE_TICKS = TICKS_PER_SECOND / 2,
};

static void skip_sequence(void)
{
    int key = door_key(SEQUENCE_TICKS);

    if (key == '[' || key == 'O') {
        do
            key = door_key(SEQUENCE_TICKS);
        while (key >= ' ' && key < '@');
    }
}

int key_poll(uint16_t ticks)
{
    node_check_time();

    int key = door_key(ticks);
    if (key != ESCAPE)
        return key == '\n' ? ENTER : key;
    skip_sequence();
    return NO_KEY;
}

char key_wait(void)
{
    int key;

    while ((key = key_poll(TICKS_PER_SECOND)) == NO_KEY)
        continue;
    return key;
}

char choose(const char *prompt, const char *choices)
{
    say("%s" PLAIN, prompt);
    for (;;) {
        int key = key_poll(NOTICE_TICKS);
        char choice = key == NO_KEY ? '\0' : upper(key);

        if (choice && strchr(choices, choice)) {
            say(BRIGHT "%c" PLAIN "\n", choice);
            start_page();
            return choice;
        }
        if (notices_show(LINE_WIDTH))
            say("%s" PLAIN, prompt);
    }
}

bool agree(const char *question)
{
    char prompt[LINE_WIDTH + 16];

    format_text(prompt, sizeof prompt, LABEL "%s " DIM "(" KEY "Y" DIM "/" KEY "N" DIM ") ",
                question);
    return choose(prompt, "YN") == 'Y';
}

void line_edit(char *line, uint8_t size, char key, bool masked)
{
    uint8_t length = strlen(line);

    if (key == '\b' || key == DELETE_KEY || key == CONTROL('U')) {
        while (length) {
            line[--length] = '\0';
            say("\b \b");
            if (key != CONTROL('U'))
                break;
        }
    } else if (is_printable(key) && length < size - 1) {
        line[length] = key;
        line[length + 1] = '\0';
        console_put(masked ? '*' : key);
    } else if (is_printable(key)) {
        console_put('\a');
    }
}

static void read_line(const char *prompt, char *line, uint8_t size, bool masked)
{
    char key;

    say(LABEL "%s" BRIGHT, prompt);
    memset(line, 0, size);
    while ((key = key_wait()) != ENTER)
        line_edit(line, size, key, masked);
    say(PLAIN "\n");
    start_page();
}

bool ask_line(const char *prompt, char *line, uint8_t size)
{
    read_line(prompt, line, size, false);
    trim(line);
    return *line != '\0';
}

bool ask_masked(const char *prompt, char *line, uint8_t size)
{
    read_line(prompt, line, size, true);
    return *line != '\0';
}

uint32_t ask_number(const char *prompt)
{
    char digits[10];

    ask_line(prompt, digits, sizeof digits);
    return number_in(digits);
}

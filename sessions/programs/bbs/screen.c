#include "sessions/programs/bbs/screen.h"

#include <string.h>

#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/settings.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/file.h"
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/service.h"

#define COLOURS PLAIN BRIGHT DIM LABEL KEY GOOD BAD

enum {
    CP437_RULE = 0xc4,
    PAUSE_WIDTH = 40,
    TERMINAL_NAME_SIZE = 16,
};

static const char colour_codes[][5] = {"37", "1;37", "34;1", "36", "1;33", "1;32", "1;31"};
static uint8_t page_lines;

static struct terminal {
    char emulation[TERMINAL_NAME_SIZE], characters[TERMINAL_NAME_SIZE], keys[TERMINAL_NAME_SIZE];
    uint8_t reserved[RECORD_SIZE - 3 * TERMINAL_NAME_SIZE];
} as_found, ours;

void screen_begin(void)
{
    service_call(SERVICE_TERMINAL, &as_found, NULL);
    strcpy(ours.emulation, "ansi");
    strcpy(ours.keys, "plain");
    service_call(SERVICE_TERMINAL, &ours, NULL);
}

void screen_end(void)
{
    service_call(SERVICE_TERMINAL, &as_found, NULL);
}

bool screen_guess_ansi(void)
{
    memset(&ours, 0, sizeof ours);
    return service_call(SERVICE_TERMINAL, &ours, NULL) == SERVICE_DONE &&
           !strstr(ours.characters, "ascii");
}

static void put(char c)
{
    if (is_printable(c) || c == '\n' || c == '\b' || c == '\a') {
        console_put(c);
        return;
    }
    for (uint8_t i = 0; node.ansi && i < COUNT_OF(colour_codes); i++) {
        if (c == COLOURS[i])
            print(i ? "\033[0;%sm" : "\033[0m", colour_codes[i]);
    }
}

void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    format_to(put, format, arguments);
    va_end(arguments);
}

static void say_line(const char *colour, const char *format, va_list arguments)
{
    say(colour);
    format_to(put, format, arguments);
    say(PLAIN "\n");
}

void confirm(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say_line(GOOD, format, arguments);
    va_end(arguments);
}

bool refuse(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say_line(BAD, format, arguments);
    va_end(arguments);
    return false;
}

static void draw_line(uint8_t length)
{
    say(DIM);
    while (length--)
        console_put(node.ansi ? CP437_RULE : '-');
    say(PLAIN);
}

void rule(void)
{
    draw_line(LINE_WIDTH);
    say("\n");
}

void heading(const char *title)
{
    say("\n");
    draw_line(3);
    say(BRIGHT " %s ", title);
    draw_line(LINE_WIDTH - 5 - strlen(title));
    say("\n");
    page_lines = 2;
}

void erase_line(uint8_t length)
{
    console_put('\r');
    if (node.ansi) {
        print("\033[K");
        return;
    }
    while (length--)
        console_put(' ');
    console_put('\r');
}

void start_page(void)
{
    page_lines = 0;
}

bool more(void)
{
    uint8_t rows = screen_size()->rows;

    if (!rows || ++page_lines < rows)
        return true;
    say(LABEL "-- More: any key, or Q to stop --" PLAIN);
    char key = upper(key_wait());
    erase_line(PAUSE_WIDTH);
    page_lines = 1;
    return key != 'Q';
}

/* Shows what @NAME@ and the like stand for. Returns the length of the code, or 0 for none. */
static uint8_t expand(const char *text)
{
    if (!strncmp(text, "@BOARD@", 7)) {
        say("%s", settings.name);
        return 7;
    }
    if (!strncmp(text, "@NAME@", 6))
        say("%s", node.name);
    else if (!strncmp(text, "@NODE@", 6))
        say("%u", node_number);
    else
        return 0;
    return 6;
}

/* Leaves the file's text in free memory. An editor's SAUCE record follows a CTRL-Z. */
static bool load(const char *name, const char *type)
{
    static struct file file;
    char padded[FILE_NAME_LENGTH + 1];
    uint8_t *end = free_memory;

    format_text(padded, sizeof padded, "%-8s%s", name, type);
    file_init(&file, padded);
    if (!file_open(&file, OPEN_READ_ONLY))
        return false;
    while (end + RECORD_SIZE < FREE_MEMORY_END && file_transfer(C_READ, &file, end, 1) == 0)
        end += RECORD_SIZE;
    *end = END_OF_TEXT;
    file_close(&file);
    return true;
}

bool show_screen(const char *name)
{
    bool art = node.ansi && load(name, "ANS");

    if (!art && !load(name, "TXT"))
        return false;
    start_page();
    for (const char *at = (const char *)free_memory; *at != END_OF_TEXT; at++) {
        uint8_t length = *at == '@' ? expand(at) : 0;

        if (length)
            at += length - 1;
        else if (art || *at == '\t')
            console_put(*at);
        else
            put(*at);
        if (!art && *at == '\n' && at[1] != END_OF_TEXT && !more())
            break;
    }
    say(PLAIN);
    return true;
}

/* AUTOLOAD: writes AUTOLOAD.AUT, a program that sends a command line to the system. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/scan.h"

PATCH_POINT(0x103) char special_separator = '|';
PATCH_POINT(0x104) char separator = '\\';

/* The length of the line and its text follow, at 010BH. */
static const uint8_t sender[] = {
    0x11, 0x0b,           0x01, /* LD DE,010BH */
    0x0e, T_COMMAND_LINE,       /* LD C,18 */
    0xcd, 0x50,           0x00, /* CALL 0050H */
    0xc3, 0x00,           0x00, /* JP 0 */
};

static struct file file;

int main(void)
{
    const char *line = skip_spaces(base_page.tail);

    if (!*line)
        fatal("Usage: AUTOLOAD command [| command ...]");
    replace_all(base_page.tail, special_separator, separator);
    file_init(&file, "AUTOLOADAUT");
    if (!draft_open(&file))
        return 1;
    for (size_t i = 0; i < sizeof sender; i++)
        draft_put((char)sender[i]);
    draft_put((char)strlen(line));
    while (*line)
        draft_put(*line++);
    if (!draft_commit())
        return 1;
    print("Auto load file created.\n");
    return 0;
}

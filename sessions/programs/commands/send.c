/* SEND: adds a line to a FIFO. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/fifo.h"
#include "sessions/programs/lib/scan.h"

PATCH_POINT(0x103) char special_separator = '|';
PATCH_POINT(0x104) char separator = '\\';

static struct file file;

int main(void)
{
    const char *tail = skip_spaces(base_page.tail);

    if (!*tail)
        fatal("Usage: SEND file message");
    if (!file_parse(&file, &tail))
        return 1;
    replace_all(base_page.tail, special_separator, separator);
    return !fifo_send(&file, skip_spaces(tail));
}

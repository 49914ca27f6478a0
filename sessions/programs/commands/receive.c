/* RECEIVE: takes a record from a FIFO and shows it. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/fifo.h"
#include "sessions/programs/lib/request.h"

static const struct syntax syntax = {"RECEIVE file", 1, 1, ""};
static char record[RECORD_SIZE + 1];

int main(void)
{
    struct file *file = &request_from_tail(&syntax)->files[0];
    char last = '\0';

    if (!fifo_open(file))
        return 1;
    if (file_transfer(C_READ, file, record, 1) != 0)
        fatal("Nothing to receive: %s is empty, or not yours to read", file_text(file));
    for (const char *c = record; *c && *c != END_OF_TEXT; c++) {
        last = *c;
        cpm_call(C_CONSOLE_OUTPUT, (uint8_t)last);
    }
    if (last != '\n')
        console_put('\n');
    return 0;
}

#include "sessions/programs/lib/fifo.h"

#include <string.h>

#include "sessions/programs/lib/console.h"

bool fifo_open(struct file *file)
{
    if (!file_open_input(file))
        return false;
    return file_has(file, ATTRIBUTE_FIFO) || fail("%s is not a FIFO", file_text(file));
}

bool fifo_send(struct file *file, const char *line)
{
    static char record[RECORD_SIZE];
    size_t length = strlen(line);

    if (length > FIFO_LINE_MAX)
        return fail("Too long by %u: a record holds %u characters", length - FIFO_LINE_MAX,
                    FIFO_LINE_MAX);
    if (!fifo_open(file))
        return false;
    format_text(record, sizeof record, "%s\r\n", line);
    memset(record + length + 2, END_OF_TEXT, RECORD_SIZE - length - 2);
    if (file_transfer(C_WRITE, file, record, 1) != 0)
        return fail("Cannot write %s: the FIFO is full or read-only", file_text(file));
    return file_close(file);
}

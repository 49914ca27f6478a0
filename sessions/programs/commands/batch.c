/* BATCH: queues a command line for the batch slave. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/fifo.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

PATCH_POINT(0x103) char special_separator = '|';
PATCH_POINT(0x104) char separator = '\\';
PATCH_POINT(0x105) uint8_t queue_drive = 0;

static struct file queue;
static char job[RECORD_SIZE + sizeof "USER 31 | A: | "];

int main(void)
{
    const char *line = skip_spaces(base_page.tail);
    uint8_t user = current_user();

    if (!*line)
        fatal("Usage: BATCH command [| command ...]");
    replace_all(base_page.tail, special_separator, separator);
    format_text(job, sizeof job, "USER %u %c %c: %c %s", user, separator, 'A' + current_drive(),
                separator, line);
    file_init(&queue, "BATCH   DO ");
    queue.drive = queue_drive + 1;
    return !fifo_send(&queue, job);
}

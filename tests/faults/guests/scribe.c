/* SCRIBE FILE: makes the file afresh, and prints a + for each write that returns, until one fails.
 */

#include "tests/faults/guests/scribe.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/file.h"

static struct file file;
static uint32_t stamps[SCRIBE_STAMPS];

static uint8_t write_stamp(uint32_t stamp)
{
    for (uint8_t i = 0; i < SCRIBE_STAMPS; i++)
        stamps[i] = stamp;
    file.random = stamp % SCRIBE_SPAN;
    return file_transfer(C_WRITE_RANDOM, &file, stamps, 1);
}

int main(void)
{
    const char *tail = base_page.tail + 1;
    uint8_t code;

    if (!file_parse(&file, &tail))
        return 1;
    file_call(C_DELETE, &file);
    if (file_call(C_MAKE, &file) == CALL_FAILED)
        fatal("cannot make it");
    for (uint32_t stamp = 0; (code = write_stamp(stamp)) == 0; stamp++)
        console_put('+');
    fatal("error %u", code);
}

/* STREAM THOUSANDS: after a key each, writes so many records, reads them, and deletes the file. */
#include "tests/bench/guests/guest.h"

static struct file file;

static void transfer(uint8_t opening, uint8_t function, uint16_t thousands)
{
    await_start();
    file_init(&file, "STREAM  DAT");
    must(opening, &file);
    while (thousands--) {
        for (uint16_t i = 0; i < 1000; i++)
            must(function, &file);
    }
    must(C_CLOSE, &file);
}

int main(void)
{
    const char *tail = base_page.tail;
    uint16_t thousands = next_number(&tail);

    transfer(C_MAKE, C_WRITE, thousands);
    transfer(C_OPEN, C_READ, thousands);
    await_start();
    must(C_DELETE, &file);
    return 0;
}

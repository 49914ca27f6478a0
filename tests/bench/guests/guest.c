#include "tests/bench/guests/guest.h"

#include "sessions/programs/lib/scan.h"

void await_start(void)
{
    print("ready\n");
    console_get();
}

uint16_t next_number(const char **tail)
{
    uint16_t number = 0;

    *tail = skip_spaces(*tail);
    if (!scan_number(tail, 10, &number))
        fatal("a number is missing");
    return number;
}

void must(uint8_t function, struct file *file)
{
    uint8_t code = LOW(cpm_call(function, (uintptr_t)file));

    if (code != 0)
        fatal("function %u gave %u", function, code);
}

void open_ledger(struct file *file)
{
    file_init(file, "LEDGER  DAT");
    if (!file_open(file, OPEN_SHARED))
        fatal("cannot open LEDGER.DAT");
}

#include "tests/system/guests/ledger_file.h"

enum {
    FCB_F5 = 5,
    FCB_RANDOM_RECORD = 33,
    ATTRIBUTE = 0x80,
};

struct ledger_page page;
static uint8_t fcb[36] = "\0LEDGER  DAT";

void ledger_open(void)
{
    fcb[FCB_F5] |= ATTRIBUTE;
    if (LOW(cpm_call(C_OPEN, (uintptr_t)fcb)) == CALL_FAILED)
        fatal("cannot open LEDGER.DAT");
    set_dma(&page);
}

void ledger_call(uint8_t function, uint8_t record)
{
    fcb[FCB_RANDOM_RECORD] = record;

    uint8_t code = LOW(cpm_call(function, (uintptr_t)fcb));
    if (code != 0)
        fatal("function %u on record %u gave %u", function, record, code);
}

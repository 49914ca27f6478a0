/* MOVER N: until a key, adds 1 to one page of the ledger and takes 1 from the next, under locks. */

#include <stdlib.h>

#include "tests/system/guests/ledger_file.h"

static void add(uint8_t record, int8_t amount)
{
    ledger_call(C_READ_RANDOM, record);
    *(int16_t *)page.updates[0] += amount;
    *(uint16_t *)page.updates[1] += 1;
    ledger_call(C_WRITE_RANDOM, record);
    /* Lets the others run at the worst moment. */
    cpm_call(C_DISPATCH, 0);
}

int main(void)
{
    uint8_t record = (uint8_t)atoi(base_page.tail); /* NOLINT(cert-err34-c) */

    ledger_open();
    do {
        record = (record + 1) % (LEDGER_PAGES - 1);
        ledger_call(C_LOCK_RECORD, record);
        ledger_call(C_LOCK_RECORD, record + 1);
        add(record, 1);
        add(record + 1, -1);
        ledger_call(C_UNLOCK_RECORD, record);
        ledger_call(C_UNLOCK_RECORD, record + 1);
    } while (!LOW(cpm_call(C_CONSOLE_STATUS, 0)));
    print("finished\n");
    return 0;
}

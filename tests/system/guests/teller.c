/* TELLER N: waits for a key, then counts its updates to the ledger's pages in column N. */

#include <stdlib.h>

#include "tests/system/guests/ledger_file.h"

static void update(uint8_t record, uint8_t teller)
{
    uint8_t *count = page.updates[teller];

    ledger_call(C_LOCK_RECORD, record);
    ledger_call(C_READ_RANDOM, record);
    if (++count[0] == 0)
        count[1]++;
    /* Lets the others run at the worst moment. */
    cpm_call(C_DISPATCH, 0);
    ledger_call(C_WRITE_RANDOM, record);
    ledger_call(C_UNLOCK_RECORD, record);
}

int main(void)
{
    uint8_t teller = (uint8_t)atoi(base_page.tail); /* NOLINT(cert-err34-c) */

    ledger_open();
    print("ready\n");
    console_get();
    for (uint16_t i = 0; i < UPDATES_PER_TELLER; i++)
        update((teller + i) % LEDGER_PAGES, teller);
    print("finished\n");
    return 0;
}

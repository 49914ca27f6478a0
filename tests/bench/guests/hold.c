/* HOLD FIRST COUNT: opens the ledger, and keeps so many records locked until a key comes. */
#include "tests/bench/guests/guest.h"

static struct file ledger;

int main(void)
{
    const char *tail = base_page.tail;

    open_ledger(&ledger);
    ledger.random = next_number(&tail);
    for (uint16_t left = next_number(&tail); left > 0; left--, ledger.random++)
        must(C_LOCK_RECORD, &ledger);
    await_start();
    return 0;
}

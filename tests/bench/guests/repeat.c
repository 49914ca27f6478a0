/* REPEAT STEP TIMES: at each key, makes the calls that the letter STEP names, so many times. */
#include "sessions/programs/lib/scan.h"
#include "tests/bench/guests/guest.h"

#define FREE_RECORD 60000U /* Beyond those that HOLD is given. */

static struct file ledger, other;

static bool succeeds(uint8_t function)
{
    return LOW(cpm_call(function, (uintptr_t)&other)) != CALL_FAILED;
}

static void open_and_close(void)
{
    file_mark(&other, ATTRIBUTE_F5, true);
    must(C_OPEN, &other);
    file_mark(&other, ATTRIBUTE_F5, false);
    must(C_CLOSE, &other);
}

static void take_step(char step)
{
    switch (step) {
    case 'O':
        open_and_close();
        break;
    case 'L':
        must(C_LOCK_RECORD, &ledger);
        must(C_UNLOCK_RECORD, &ledger);
        break;
    case 'M':
        if (succeeds(C_OPEN))
            fatal("a missing file was opened");
        break;
    default:
        if (!succeeds(C_SEARCH_FIRST))
            fatal("the search found nothing");
        while (succeeds(C_SEARCH_NEXT))
            continue;
    }
}

int main(void)
{
    const char *tail = skip_spaces(base_page.tail);
    char step = *tail++;
    uint16_t times = next_number(&tail);

    open_ledger(&ledger);
    ledger.random = FREE_RECORD;
    file_init(&other, step == 'M' ? "MISSING DAT" : step == 'D' ? "F???????DAT" : "LEDGER  DAT");
    for (;;) {
        await_start();
        for (uint16_t i = 0; i < times; i++)
            take_step(step);
    }
}

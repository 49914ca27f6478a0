/* STUCK WAY [N]: locks record N of the ledger, says so, and never ends, in one of several ways. */

#include <string.h>

#include "tests/system/guests/ledger_file.h"

enum {
    LONGEST_DELAY = 0x7fff,
    DIRECT_INPUT = 0xff,
};

static uint8_t record;

static void compute(void)
{
    for (;;)
        continue;
}

static void flood(void)
{
    print("This line never stops coming, whether it is read or not.\n");
}

static void poll_status(void)
{
    cpm_call(C_CONSOLE_STATUS, 0);
}

static void poll_raw(void)
{
    cpm_call(C_DIRECT_CONSOLE, DIRECT_INPUT);
}

static void read_key(void)
{
    cpm_call(C_CONSOLE_INPUT, 0);
}

static void delay(void)
{
    turbodos(T_DELAY, LONGEST_DELAY);
}

static void rewrite(void)
{
    ledger_call(C_READ_RANDOM, record);
    ledger_call(C_WRITE_RANDOM, record);
}

/* Waits if another holds the next record. */
static void lock_next(void)
{
    ledger_call(C_LOCK_RECORD, record + 1);
    read_key();
}

static const struct way {
    const char *name;
    void (*step)(void);
    bool has_read_raw; /* Such a program gets CTRL-S as a key. */
} ways[] = {
    {"COMPUTE", compute, false},  {"CRASHED", compute, true}, {"FLOOD", flood, false},
    {"POLL", poll_status, false}, {"RAW", poll_raw, true},    {"READ", read_key, false},
    {"DELAY", delay, false},      {"WRITE", rewrite, false},  {"LOCK", lock_next, false},
};

int main(void)
{
    const struct way *way = ways;
    char last = base_page.tail[base_page.tail_length - 1];

    while (!strstr(base_page.tail, way->name)) {
        if (++way == ways + COUNT_OF(ways))
            fatal("no such way to be stuck");
    }
    if (last >= '0' && last <= '9')
        record = last - '0';
    ledger_open();
    ledger_call(C_LOCK_RECORD, record);
    if (way->has_read_raw)
        poll_raw();
    print("holding\n");
    for (;;)
        way->step();
}

/* The shared file of the system tests, as both the guest programs and the host see it. */
#ifndef TESTS_SYSTEM_GUESTS_LEDGER_H
#define TESTS_SYSTEM_GUESTS_LEDGER_H

#include <stdint.h>

enum {
    LEDGER_PAGES = 10,
    LEDGER_TELLERS = 64,
    UPDATES_PER_TELLER = 1000,
};

/* One record: how often each teller has updated it. Counts are stored low byte first. */
struct ledger_page {
    uint8_t updates[LEDGER_TELLERS][2];
};

#endif

/* LEDGER.DAT, opened in shared mode. Any call that fails ends the program with a message. */
#ifndef TESTS_SYSTEM_GUESTS_LEDGER_FILE_H
#define TESTS_SYSTEM_GUESTS_LEDGER_FILE_H

#include "sessions/programs/lib/console.h"
#include "tests/system/guests/ledger.h"

/* What reads and writes transfer. */
extern struct ledger_page page;

void ledger_open(void);

/* Makes a call that takes a random record number. */
void ledger_call(uint8_t function, uint8_t record);

#endif

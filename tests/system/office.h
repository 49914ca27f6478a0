/* A daemon whose user 5 has an empty LEDGER.DAT, and the programs TELLER and STUCK that share it.
 */
#ifndef TESTS_SYSTEM_OFFICE_H
#define TESTS_SYSTEM_OFFICE_H

#include "tests/support/client.h"
#include "tests/support/test.h"

#define LEDGER_PATH "A/5/LEDGER.DAT"

/* A cmocka fixture, to go with daemon_teardown. */
int office_setup(void **state);
#define OFFICE_TEST(test) cmocka_unit_test_setup_teardown(test, office_setup, daemon_teardown)

/* Logs ALICE on, and returns once STUCK holds the record and is stuck in that way. */
struct client *office_get_stuck(struct daemon *daemon, const char *way, int record);

/* Waits until turboctl lists no caller and no lock. */
void office_await_empty(struct daemon *daemon);

#endif

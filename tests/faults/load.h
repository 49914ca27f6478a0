/* Callers who write, on a daemon whose drive B is a folder and whose drive C is an image. */
#ifndef TESTS_FAULTS_LOAD_H
#define TESTS_FAULTS_LOAD_H

#include "tests/support/client.h"

/* Has no password, so that a log-on costs no hashing. */
#define GUEST "GUEST"
#define GUEST_USER "8"

/* Adds the account, the drives, SCRIBE and the programs of tests/sessions/guests.h. */
void load_prepare(struct daemon *daemon);

int load_setup(void **state);
#define LOAD_TEST(test) cmocka_unit_test_setup_teardown(test, load_setup, daemon_teardown)

struct client *guest_log_on(struct daemon *daemon);

/* Logs on, and starts SCRIBE on a file such as "B:ONE". */
struct client *scribe_start(struct daemon *daemon, const char *file);
void scribe_await_writes(struct client *scribe, unsigned count);

/* How many of its writes the caller has been told of. */
unsigned scribe_writes_seen(const struct client *scribe);

/* Fails unless the file is exactly what some number of writes leave, and returns that number. */
unsigned scribe_writes_stored(struct daemon *daemon, const char *file);

/* Fails unless SCRIBE can fill the file now. */
void assert_scribe_works(struct daemon *daemon, const char *file);

/* Runs SQLite's integrity check. */
void assert_database_sound(const struct daemon *daemon);

#endif

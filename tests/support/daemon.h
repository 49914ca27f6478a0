/*
 * A real turbod on a temporary data folder. It has the accounts SYSTEM (user 0, privileged), ALICE
 * (5), BOB (6) and CAROL (7), all on drive A and with the password TEST_PASSWORD.
 */
#ifndef TESTS_SUPPORT_DAEMON_H
#define TESTS_SUPPORT_DAEMON_H

#include "tests/support/program.h"

#define TEST_PASSWORD "SECRET"

struct daemon {
    char *folder; /* The data folder. */
    char *drives; /* Its drives, for host_write(daemon->drives, "A/5/NOTE.TXT", ...). */
    pid_t pid;    /* 0 while it is not running. */
    int port;     /* On 127.0.0.1. */
    int log;      /* Catches its standard output and error. */
};

/* Prepares the folder, and starts nothing. */
struct daemon *daemon_make(void);
/* Removes the folder. A daemon that still runs is stopped, as by daemon_stop(). */
void daemon_free(struct daemon *daemon);

/* The same two as cmocka fixtures, whose state is the daemon. */
int daemon_setup(void **state);
int daemon_teardown(void **state);
#define DAEMON_TEST(test) cmocka_unit_test_setup_teardown(test, daemon_setup, daemon_teardown)

/* These add a line to turbod.conf and to USERID.SYS. */
void daemon_configure(struct daemon *daemon, const char *line);
void daemon_add_account(struct daemon *daemon, const char *line);

/*
 * Returns once it listens. Does nothing if it runs already. It gets --listen, unless turbod.conf
 * has the line "port = 0": then `port` is the first listener's.
 */
void daemon_start(struct daemon *daemon);
/* Sends SIGTERM. Any end but exit code 0, and any sanitizer's report, fails the test. */
void daemon_stop(struct daemon *daemon);
/* Sends SIGKILL, as a crash would end it. */
void daemon_kill(struct daemon *daemon);

/* What it has printed since it last started, for bytes_free(). */
struct bytes daemon_log(const struct daemon *daemon);

/* Runs "turbod" or "turboctl" from the build folder with --data, then `words`. */
struct outcome daemon_run(const struct daemon *daemon, const char *program,
                          const char *const *words, const char *input);

#endif

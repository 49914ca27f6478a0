/* Calls from any loopback address, and what else the tests of listeners share. */
#ifndef TESTS_SERVER_CALLS_H
#define TESTS_SERVER_CALLS_H

#include "tests/sessions/plain.h"

#define LOGON_PROMPT "Enter User-ID: "

/* From an address in 127.0.0.0/8. Starts the daemon if need be. */
int call_from(struct daemon *daemon, const char *source);

/* These wait for the log-on prompt, and for `words` and the end. The second closes the socket. */
int expect_admitted(int socket);
void expect_turned_away(int socket, const char *words);

/* These return a socket on a free port of 127.0.0.1. The first refuses calls. */
int reserve_port(unsigned *port);
int listen_anywhere(unsigned *port);

/* Waits until the daemon has printed a match. */
void expect_logged(const struct daemon *daemon, const char *pattern);

#endif

/* A bare connection, for what a well-behaved client would never do. Errors fail the test. */
#ifndef TESTS_SESSIONS_PLAIN_H
#define TESTS_SESSIONS_PLAIN_H

#include "tests/support/daemon.h"

/* To "127.0.0.1:2323" or "[::1]:2323". */
int plain_connect(const char *address);

/* Starts the daemon if need be. */
int plain_call(struct daemon *daemon);

/* The same, logged on with TEST_PASSWORD. */
int plain_log_on(struct daemon *daemon, const char *id);

void plain_send(int socket, const void *bytes, size_t size);
void plain_send_text(int socket, const char *text);

/* Reads any descriptor up to the end of `text`, and no further. */
void plain_expect(int descriptor, const char *text);

/* All that comes until the other end closes, for bytes_free(). */
struct bytes plain_read_to_end(int descriptor);

/* Sends `pattern` over and over until the other end stops reading, and returns how much went. */
size_t plain_fill(int socket, const char *pattern);

#endif

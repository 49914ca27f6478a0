/*
 * Callers by the thousand, who all do the same. They answer no telnet option, and keep no output:
 * a wait discards all that has come, so send something between two waits.
 */
#ifndef TESTS_BENCH_CROWD_H
#define TESTS_BENCH_CROWD_H

#include "tests/support/daemon.h"

#define PROMPT "}"
#define READY "ready" /* What a guest prints when it has started, or has done a step. */

struct member {
    int socket;
    size_t matched;        /* Of the text that it waits for. */
    double asked, replied; /* When it last sent, and when its last wait was met. */
};

struct crowd {
    struct member *members;
    size_t count;
};

/* Connects to a port on 127.0.0.1. */
struct crowd crowd_connect(int port, size_t count);

/* Starts the daemon if need be, and logs on as `prefix` with the numbers from 0. */
struct crowd crowd_log_on_as(struct daemon *daemon, const char *prefix, size_t count);

/* The same, to the accounts of stage.h. */
struct crowd crowd_log_on(struct daemon *daemon, size_t count);

/* Resets the connections, which leaves no port waiting, and frees the crowd. */
void crowd_leave(struct crowd crowd);

/* Some of its members. */
struct crowd crowd_part(struct crowd crowd, size_t first, size_t count);

void crowd_send(struct crowd crowd, const char *text);

/* Waits until each has received the text, in which the first character must not recur. */
void crowd_expect(struct crowd crowd, const char *text);

/* Sends, waits for the reply, and returns the seconds that the two took. */
double crowd_ask(struct crowd crowd, const char *text, const char *reply);

/* The same, but returns the processor time that the daemon took meanwhile. */
double crowd_cost(struct crowd crowd, const struct daemon *daemon, const char *text,
                  const char *reply);

#endif

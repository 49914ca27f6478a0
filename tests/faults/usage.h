/* What a running daemon takes from its host, as /proc tells it. */
#ifndef TESTS_FAULTS_USAGE_H
#define TESTS_FAULTS_USAGE_H

#include "tests/support/daemon.h"

struct usage {
    long kilobytes; /* Private and resident. */
    unsigned descriptors, sockets;
};

struct usage usage_of(const struct daemon *daemon);

/* Waits until the loop's thread has been seen asleep, which one that spins never is. */
void usage_await_rest(const struct daemon *daemon);

/* Waits until it has no more sockets or other descriptors than it had. */
struct usage usage_await_release(const struct daemon *daemon, struct usage before);

/* Under ASan, which holds freed memory back, the leak check at the daemon's exit stands in. */
void assert_growth_below(const struct daemon *daemon, struct usage before, long kilobytes);

#endif

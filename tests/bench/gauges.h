/* What a benchmark reads off the host and the daemon. */
#ifndef TESTS_BENCH_GAUGES_H
#define TESTS_BENCH_GAUGES_H

#include "tests/support/daemon.h"

/* On the monotonic clock. */
double seconds_now(void);
void sleep_seconds(double seconds);

/* User and system time of all the process's threads. */
double processor_seconds(pid_t pid);

/* Waits so long, and returns the percentage of one core that the process took meanwhile. */
double load_over(pid_t pid, double seconds);

/* Its resident anonymous pages and its page tables. Linux only. */
double private_kilobytes(pid_t pid);

/* What turboctl prints, for bytes_free(). It must succeed. */
struct bytes turboctl_output(const struct daemon *daemon, const char *const *words);

/* A sample in a page of `turboctl metrics`. */
double metric_in(struct bytes page, const char *name);

/* Waits until the sample has at least this value. */
void metric_await(const struct daemon *daemon, const char *name, double least);

#endif

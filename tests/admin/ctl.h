/* turboctl, as the tests in C run it. */
#ifndef TESTS_ADMIN_CTL_H
#define TESTS_ADMIN_CTL_H

#include "tests/support/daemon.h"

/* It must exit with `code`, and show `text`: on standard output for 0, else on standard error. */
void assert_answers(struct daemon *daemon, const char *const *words, const char *input, int code,
                    const char *text);

/* Runs it until its output matches the pattern. */
void ctl_await(struct daemon *daemon, const char *const *words, const char *pattern);

/* Starts it on these descriptors, and does not wait. Its errors go to `output` too. */
pid_t ctl_start_on(const struct daemon *daemon, const char *const *words, int input, int output);

struct ctl {
    pid_t pid;
    int input, output; /* Our ends of its pipes. */
};

struct ctl ctl_start(const struct daemon *daemon, const char *const *words);

/* Closes its input, waits for its end, and returns its exit code. */
int ctl_finish(struct ctl ctl);

/* As CTRL-C would end it. */
void ctl_interrupt(struct ctl ctl);

#endif

/* What the tests of TLS, SSH and the web share. */
#ifndef TESTS_SERVER_WEB_TOOLS_H
#define TESTS_SERVER_WEB_TOOLS_H

#include "tests/server/calls.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

/* The program's path, from $PATH or /usr/sbin, for free(). Skips the test if there is none. */
char *tool_path(const char *name);

/* Runs a host program, which must succeed. */
void tool_run(const char *const *words);

/* Runs turboctl until it prints `text`, or until it does not. */
void await_report(const struct daemon *daemon, const char *command, const char *text, bool present);

/* A listener on a free port, with these further lines, and the guest programs for ALICE. */
void configure_listener(struct daemon *daemon, const char *lines);

/* Fails unless the text has `wanted`. Frees the text. */
void expect_within(struct bytes text, const char *wanted);

#endif

/* Host programs run by a test. None outlives the test program. */
#ifndef TESTS_SUPPORT_PROGRAM_H
#define TESTS_SUPPORT_PROGRAM_H

#include <sys/types.h>

#include "tests/support/bytes.h"

/* An argument list: WORDS("user", "list"). */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct outcome {
    int code;
    struct bytes output, errors; /* Their `data` is never NULL. */
};

/*
 * Runs `words`, whose first is a path or a name on $PATH, to its end. `input` may be NULL. A crash,
 * a sanitizer's report or a hang fails the test.
 */
struct outcome program_capture(const char *const *words, const char *input);
void outcome_free(struct outcome *outcome);

/* Starts `words` on these standard input, output and error, and does not wait. */
pid_t program_start(const char *const *words, int input, int output, int errors);

/* Waits for the end, and returns waitpid()'s status. A program that hangs is killed. */
int program_wait(pid_t pid);

/* Fails the test if `status` is a signal's or `errors` holds a sanitizer's report. */
void program_check_end(const char *name, int status, struct bytes errors);

/* An open file without a name, to catch output in. */
int scratch_file(void);

#endif

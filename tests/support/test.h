/* cmocka with the headers that it needs first, and what every kind of test shares. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Fails the running test. Unlike fail_msg() it cuts nothing off, and analysers know it ends. */
_Noreturn void fail_because(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Skips the running test, with a reason for the runner's summary. Free what you hold first. */
_Noreturn void skip_because(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Returns the formatted text, for free(). */
char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* How long anything may take before it counts as hung: $TURBOD_PATIENCE, or 30. */
int patience_seconds(void);

struct deadline {
    int64_t at_ms;
};

struct deadline deadline_start(void);
int deadline_left_ms(struct deadline deadline);

/* Pauses between two looks at a condition. Returns false once the deadline has passed. */
bool deadline_pause(struct deadline deadline);

/* Returns false if `fd` is neither readable nor closed by the deadline. */
bool deadline_wait_readable(struct deadline deadline, int fd);

#endif

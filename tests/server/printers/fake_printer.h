/* A printer in memory, for the rig's kernel, which frees it. */
#ifndef TESTS_SERVER_PRINTERS_FAKE_PRINTER_H
#define TESTS_SERVER_PRINTERS_FAKE_PRINTER_H

#include "tests/server/printers/jobs.h"

struct fake_printer {
    struct printer_device device;
    struct bytes paper; /* Each job as "<text>", or as "<text!" if it was cancelled. */
    bool slow;          /* A write then waits for let_go(). */
    struct completion *waiting;
    int error; /* For every write. */
};

struct fake_printer *add_printer(struct rig *rig, char letter);

/* Completes the write that waits, and ends the slowness. */
void let_go(struct fake_printer *printer);

/* Lets everybody run as far as they can, compares the paper, and tears it off. */
void assert_paper(struct rig *rig, struct fake_printer *printer, const char *expected);

/* The rig, with its spooler loaded. */
int spooler_setup(void **state);

#define SPOOLER_TEST(test) cmocka_unit_test_setup_teardown(test, spooler_setup, rig_teardown)

#endif

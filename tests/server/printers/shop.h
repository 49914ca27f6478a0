/* The rig's kernel with real printers, set up from the text of a turbod.conf. */
#ifndef TESTS_SERVER_PRINTERS_SHOP_H
#define TESTS_SERVER_PRINTERS_SHOP_H

#include "server/printers/printers.h"
#include "tests/server/printers/jobs.h"

struct shop {
    struct rig *rig; /* Its folder is the data folder. */
    struct caller *system;
    struct data_folder folder;
    struct printers printers;
    unsigned files; /* That have been submitted. */
};

int shop_setup(void **state);
int shop_teardown(void **state);

#define SHOP_TEST(test) cmocka_unit_test_setup_teardown(test, shop_setup, shop_teardown)

/* Applies these lines of [printer A]. False if they are refused: see the rig's log. */
bool configure(struct shop *shop, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Queues the text on queue A, as a file of its own. */
void submit(struct shop *shop, const char *text);

void shop_turn(struct shop *shop, struct wait *wait, const char *what);

/* Runs the kernel and the printers until the condition holds. */
#define SHOP_AWAIT(shop, condition)                                                                \
    for (struct wait awaited = {.deadline = deadline_start()}; !(condition);)                      \
    shop_turn(shop, &awaited, #condition)

void await_job(struct shop *shop, int64_t id, enum print_state state);

/* Waits until printer A is off line, which must be for this reason, and have kept job 1. */
void await_fault(struct shop *shop, const char *reason);

/* How many paths in the folder match the shell pattern. The first goes to `path`, for free(). */
size_t count_files(const char *folder, const char *pattern, char **path);

#endif

/*
 * A kernel inside the test's own process, with drives A and B in a temporary folder. Drive A holds
 * the stock commands, the accounts below, and three more global programs:
 *   AGENT  makes calls for the test (see agent.h);
 *   SAY    prints its command tail in square brackets;
 *   FAIL   sets the return code FF00H.
 */
#ifndef TESTS_KERNEL_RIG_H
#define TESTS_KERNEL_RIG_H

#include "kernel/kernel.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"
#include "tests/storage/host.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* They all log on to drive B. SYSTEM is privileged user 0. */
#define SYSTEM "SYSTEM"
#define ALICE "ALICE"
#define BOB "BOB"
#define PASSWORD "SECRET"
#define ACCOUNTS_PATH "31A:USERID.SYS"

enum {
    ALICE_USER = 5,
    BOB_USER = 6
};

struct rig;

struct rig_options {
    struct volume *(*mount)(struct rig *rig, unsigned drive); /* Makes drive B, empty. */
    uint16_t c_entry, t_entry;                                /* What c_call() and t_call() call. */
};

struct rig {
    struct rig_options options;
    char *folder; /* Holds a folder for each drive, under its letter. */
    struct inline_queue jobs;
    bool jobs_held; /* As if the worker threads were slow. */
    struct collector log;
    struct database *database;
    struct kernel_settings settings; /* Edit, then call kernel_configure(). */
    struct kernel *kernel;
    struct caller *callers;
};

/* The state comes in as a `struct rig_options *`, or NULL, and goes out as a `struct rig *`. */
int rig_setup(void **state);
int rig_teardown(void **state);

#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_setup, rig_teardown)

struct volume *mount_folder(struct rig *rig, unsigned drive);

/* The image is the file of the drive's letter in the rig's folder. It is made if it is missing. */
struct volume *mount_image(struct rig *rig, unsigned drive, const char *format);

/* A group's set-up, which makes its drive B an image. */
int rig_use_image(void **state);

#define RUN_ON_BOTH_KINDS(tests)                                                                   \
    (cmocka_run_group_tests_name("folder", tests, NULL, NULL) +                                    \
     cmocka_run_group_tests_name("image", tests, rig_use_image, NULL))

struct wait {
    struct deadline deadline;
    bool idle;
};

/* One round of the event loop. It sleeps a little if the wait's last round left nothing ready. */
void rig_turn(struct rig *rig, struct wait *wait);

/* Runs until everybody waits, or until it is plain that somebody never will. */
void rig_settle(struct rig *rig);

/* How many SYSLOG entries the event has. `last` may be NULL. */
size_t times_logged(struct rig *rig, const char *event, struct syslog_entry *last);

int64_t milliseconds(void);

/* A seeded generator, the same on every host. Returns a number below `limit`. */
uint32_t random_below(uint64_t *seed, uint32_t limit);

#endif

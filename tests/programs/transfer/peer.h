/* A caller whose terminal program hands the line to one of lrzsz's programs. */
#ifndef TESTS_PROGRAMS_TRANSFER_PEER_H
#define TESTS_PROGRAMS_TRANSFER_PEER_H

#include "tests/support/daemon.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

/* The line's files, from the drives' folder. */
#define HOME "A/5/"

enum fault_kind {
    FAULT_NONE,
    FAULT_FLIP,
    FAULT_DROP,
    FAULT_SILENCE, /* The peer dies. */
    FAULT_HANG_UP,
};

/* It strikes at byte `at`, and then every `period` bytes if that is not 0. */
struct fault {
    enum fault_kind kind;
    size_t at, period;
};

struct peer {
    struct daemon *daemon;
    char *folder; /* The caller's own files. */
    bool is_raw;
    struct fault up, down; /* For the next transfer alone. */
    unsigned faults_made;

    int socket; /* -1 between calls. */
    struct telnet_t *telnet;
    struct bytes screen; /* All that came since the last command was typed. */
    int status;          /* Of the last program, as waitpid() gives it. */
};

/* The state is a `struct peer *`, logged on as ALICE when it first needs to be. */
int peer_setup(void **state);
int raw_peer_setup(void **state);
int peer_teardown(void **state);

#define PEER_TEST(test) cmocka_unit_test_setup_teardown(test, peer_setup, peer_teardown)
#define RAW_PEER_TEST(test)                                                                        \
    {                                                                                              \
#test "_on_a_raw_line", test, raw_peer_setup, peer_teardown, NULL                          \
    }

/* Gives ALICE copies of the three commands, patched to wait this many tenths of a second. */
void peer_set_patience(struct peer *peer, uint8_t tenths);

/*
 * Types the command, runs the shell command `program` on the line once the command is ready or
 * has shown `cue`, and waits for its end and for the prompt.
 */
void peer_transfer(struct peer *peer, const char *command, const char *program);
void peer_transfer_at(struct peer *peer, const char *command, const char *cue, const char *program);

void assert_shown(const struct peer *peer, const char *text);

/* Starts with every byte value and with what upsets lines; the rest is noise. For bytes_free(). */
struct bytes sample(size_t size);

/* The file is `expected`, padded with CTRL-Z to a multiple of `unit`. */
void assert_file(const char *folder, const char *name, struct bytes expected, size_t unit);

#endif

/* A caller on a fake line: a keyboard to type at, and a screen to read. */
#ifndef TESTS_KERNEL_CALLER_H
#define TESTS_KERNEL_CALLER_H

#include "kernel/slave.h"
#include "tests/kernel/rig.h"

#define CTRL_C "\x03"
#define CTRL_L "\x0c"
#define CTRL_P "\x10"
#define CTRL_Q "\x11"
#define CTRL_S "\x13"
#define CTRL_U "\x15"
#define CTRL_X "\x18"
#define CALLER_ADDRESS "192.0.2.1"

/* The byte that an idle agent writes. It congests the line, and does not show. */
enum {
    IDLE_MARK = 0
};

struct caller {
    struct line line;
    struct rig *rig;
    struct slave *slave; /* NULL once the line has closed. */
    bool failed;         /* As told when it closed. */
    unsigned events[LINE_HAS_ROOM + 1];
    char screen[1 << 14]; /* What has come and has not been expected yet, as far as it fits. */
    size_t shown;
    size_t placed; /* See place(). */
    struct caller *next;
};

/* The rig frees its callers. NULL options are those of a caller who has to log on. */
struct caller *call_in(struct rig *rig, const struct slave_options *options);

/* Calls in, logs on as one of the rig's accounts, and waits for the prompt. */
struct caller *log_on(struct rig *rig, const char *id);

/* Answers LOGON's questions. */
void give_credentials(struct caller *caller, const char *id, const char *password);

/* Waits until the line has closed. */
void hang_up(struct caller *caller);

void type(struct caller *caller, const char *keys);

/* Types the text and a carriage return. */
void enter(struct caller *caller, const char *text);

/* Types attention and CTRL-C, and waits for the prompt. */
void abort_program(struct caller *caller);

/* Waits for the text, and clears the screen up to its end. */
void expect(struct caller *caller, const char *text);

/* Lets everybody run as far as they can, and returns what is on the screen. */
const char *screen(struct caller *caller);
bool shows(struct caller *caller, const char *text);
void clear_screen(struct caller *caller);

/* Lifts the line's congestion. */
void relieve(struct caller *caller);

struct slave_status status_of(const struct caller *caller);

/* Runs the kernel until the condition holds. If it never does, fails and prints the screen. */
#define AWAIT(caller, condition)                                                                   \
    for (struct wait awaited = {.deadline = deadline_start()}; !(condition);)                      \
    keep_waiting(caller, &awaited, #condition)

void keep_waiting(struct caller *caller, struct wait *wait, const char *what);

#endif

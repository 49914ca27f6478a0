/* A slave: one caller's processor, memory and console, as seen from outside the kernel. */
#ifndef KERNEL_SLAVE_H
#define KERNEL_SLAVE_H

#include "kernel/kernel.h"
#include "kernel/line.h"

struct slave;

struct slave_options {
    const char *address;  /* Where the caller is, for the log. */
    bool as_operator;     /* Starts as privileged user 0, without a log-on. */
    const char *command;  /* Runs this command line in place of the prompt, then ends. */
    const char *account;  /* Logs on to this account without asking, and ends at the log-off. */
    const char *captive;  /* Runs this command line after the log-on, then ends. */
    uint32_t clock_hertz; /* 0 for as fast as it goes. */
    bool bye5;            /* Its programs find BYE5's functions. */
};

struct slave_status {
    unsigned number;
    char account[12]; /* Empty until the caller logs on. */
    unsigned user, drive;
    bool privileged;
    char address[48];
    char program[FILE_NAME_TEXT_SIZE]; /* Empty at the prompt. */
    const char *state;                 /* "running", or what it waits for. */
    int64_t connected;                 /* Unix time. */
    unsigned idle_seconds;             /* Since the last input. */
    uint64_t cpu_microseconds;
    uint64_t t_states;
};

/* NULL if the host has no memory for it, or the kernel is stopping. */
struct slave *slave_start(struct kernel *kernel, struct line *line,
                          const struct slave_options *options);

/* Gives it typed bytes, and returns how many it took. Offer the rest again at LINE_HAS_ROOM. */
size_t slave_receive(struct slave *slave, const uint8_t *bytes, size_t count);

/* Whether its program takes control keys as they come, the attention key among them. */
bool slave_reads_raw(const struct slave *slave);

/* BREAK: attention, whatever the program is reading. */
void slave_break(struct slave *slave);

/* No more input will come: a wait for some aborts the program. */
void slave_end_input(struct slave *slave);

/* While congested, a program that writes to the console waits. */
void slave_set_congested(struct slave *slave, bool congested);

/* Ends it; `reason` is for the log. The line stays in use until its `closed` is called. */
void slave_hang_up(struct slave *slave, const char *reason);

struct slave *slave_find(const struct kernel *kernel, unsigned number);

/* The slave with the lowest number above `number`, or NULL. Start from 0. */
struct slave *slave_after(const struct kernel *kernel, unsigned number);

void slave_status(const struct slave *slave, struct slave_status *status);

/*
 * Calls `trace` with a line for each system call, until it is called with NULL for `trace`. A NULL
 * line means the slave has ended. False if it is being traced already.
 */
bool slave_trace(struct slave *slave, void (*trace)(void *, const char *line), void *argument);

/* The same, with all that its console shows; NULL bytes mean that it has ended. */
bool slave_watch(struct slave *slave, void (*watch)(void *, const uint8_t *bytes, size_t count),
                 void *argument);

/* Shows a line from the operator. False if the caller is not reading, or is in a file transfer. */
bool slave_tell(struct slave *slave, const char *text);

/* Its Z80's 64K. */
uint8_t *slave_memory(const struct slave *slave);

#endif

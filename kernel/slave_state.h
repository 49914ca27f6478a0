/* What a slave is made of. For the kernel's own files. */
#ifndef KERNEL_SLAVE_STATE_H
#define KERNEL_SLAVE_STATE_H

#include "kernel/comm_device.h"
#include "kernel/console.h"
#include "kernel/pace.h"
#include "kernel/print.h"
#include "kernel/process.h"
#include "kernel/slave.h"

/* All that a log-off forgets. */
struct logon {
    char account[12];
    uint8_t own_user;
    uint8_t user, drive;                 /* What the prompt comes back to when a program ends. */
    uint8_t default_user, default_drive; /* Where QP/M looks next for a file to open. */
    uint16_t protected_drives;
    uint16_t return_code;
    int64_t clock_offset;
    unsigned queues_made;
    bool cold_start_due, autoload, non_banked;
    char fallback[RECORD_SIZE]; /* A command line to run, once, after an abort or a failure. */
};

struct slave {
    struct kernel *kernel;
    unsigned number;
    char address[48];
    int64_t connected;

    uint8_t *memory;
    bool memory_is_stale; /* It holds what an earlier log-on left. */
    struct pace pace;
    struct console console;
    struct print_stream print;
    uint8_t comm_modes[COMM_CHANNEL_COUNT];
    bool bye5;

    struct process *main; /* Runs the command interpreter and each program. */
    LIST_HEAD(, process) processes;
    unsigned process_count;
    struct wait_queue changed; /* For one of its processes that waits for another. */

    struct logon logon;
    unsigned logon_failures;
    int64_t next_attempt; /* No password is checked before this. */
    struct timer logon_deadline;

    struct command_source *sources;
    char program[FILE_NAME_TEXT_SIZE];
    bool one_command;        /* It ends where another would prompt. */
    char *account, *captive; /* From its options, or NULL. */
    bool failed;
    char hang_up_reason[32];

    struct master *master;
    struct slave *attached; /* If this one is a master: its caller, which outlasts it. */
    bool is_batch_job;

    void (*trace)(void *, const char *);
    void *trace_argument;
    int64_t next_deadlock_report;
    uint64_t cpu_microseconds, t_states;
};

/* Adds an entry to SYSLOG in the name of whoever is on this slave. */
void slave_log(const struct slave *slave, const char *event, const char *detail);

/* Gives its memory back to the host, so that it reads as zeros. */
void slave_wipe_memory(struct slave *slave);

#endif

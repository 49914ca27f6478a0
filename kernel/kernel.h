/*
 * The kernel as its host sees it. One thread owns it, and calls kernel_run() between rounds of its
 * event loop. Guest code and kernel coroutines run only inside kernel_run().
 */
#ifndef KERNEL_KERNEL_H
#define KERNEL_KERNEL_H

#include "storage/base/report.h"
#include "storage/database.h"
#include "storage/volume.h"

enum {
    DRIVE_COUNT = 16,
    SYSTEM_DRIVE = 0,
    GLOBAL_USER = 0,
    SECURITY_USER = 31,
    ASSIGNMENTS_MAX = 64,
};

/* Programs that run under another system than TurboDOS 1.4 without being asked to. */
struct program_assignment {
    uint16_t drives; /* Bit 0 for A. */
    struct file_name pattern;
    const struct guest_system *system;
};

/* What the operator can set. In each limit, 0 means none. */
struct kernel_settings {
    uint8_t compat;           /* The default compatibility flags. */
    uint8_t attention_key;    /* 0 leaves only BREAK. */
    unsigned logon_seconds;   /* To log on in. */
    unsigned logon_delay_ms;  /* After the first wrong password; it doubles with each. */
    unsigned quota_kilobytes; /* What ordinary accounts may keep under a user number on a drive. */
    unsigned quota_files;
    unsigned quota_print_kilobytes; /* What they may print in a day. */
    unsigned batch_slaves;          /* How many serve BATCH.DO. */
    unsigned batch_seconds;         /* For one batch job. */
    struct program_assignment assignments[ASSIGNMENTS_MAX];
    size_t assignment_count;
};

extern const struct kernel_settings kernel_default_settings;

struct kernel_host {
    struct database *database;
    struct job_queue *hashing;
    struct reporter *reporter;
};

struct accounts;
struct kernel;
struct process;

struct kernel *kernel_new(const struct kernel_host *host, const struct kernel_settings *settings);
void kernel_configure(struct kernel *kernel, const struct kernel_settings *settings);

const struct kernel_host *kernel_host(const struct kernel *kernel);
struct accounts *kernel_accounts(const struct kernel *kernel);

/* The kernel owns the volume from here on. The drive must be empty. */
void kernel_mount(struct kernel *kernel, unsigned drive, struct volume *volume);
struct volume *kernel_volume(const struct kernel *kernel, unsigned drive);

/*
 * Runs what is ready, for a fraction of a millisecond at most. Returns the microseconds until it
 * must be called again: 0 if more is ready now. Call it after every round of the event loop too,
 * since input and finished jobs make processes ready.
 */
int64_t kernel_run(struct kernel *kernel);

/*
 * Runs `task` as a privileged process without a console, which may call the kernel's services and
 * wait. False if the host has no memory for it, or the kernel is stopping.
 */
bool kernel_start_task(struct kernel *kernel, void (*task)(struct process *, void *),
                       void *argument);

/* Hangs up on everybody and syncs the drives. Keep running it until kernel_stopped(). */
void kernel_stop(struct kernel *kernel);
bool kernel_stopped(const struct kernel *kernel);

/* Only once stopped. */
void kernel_free(struct kernel *kernel);

#endif

/* The sixteen drives: which are ready, write-protected or locked. */
#ifndef KERNEL_DRIVE_H
#define KERNEL_DRIVE_H

#include "kernel/file_ref.h"
#include "kernel/quota.h"
#include "kernel/scheduler.h"

struct drive {
    struct volume *volume;
    bool write_protected; /* For everybody. Each slave also has its own say. */
    unsigned open_files;
    struct process *locked_by;
    bool changeable; /* That process is done with the disk, and waits for another. */
    struct wait_queue unlocked;
    struct usage usage[USER_COUNT];
};

/* Where every use of a drive begins. Waits while another process has it locked. */
enum file_status drive_enter(struct process *process, unsigned drive, struct volume **volume);

/*
 * For a write that must be made though the process is ending. Nothing cuts short the wait for a
 * freeze, which ends by itself. An abort or a hang-up ends the wait for a lock, which may not.
 */
void drive_await_patiently(struct process *process, unsigned drive);

bool drive_protected(const struct process *process, unsigned drive);

/* For this slave alone. */
void drive_protect_locally(struct process *process, unsigned drive, bool protect);

/* For everybody if the process is privileged, and then false while files are open. */
bool drive_protect(struct process *process, unsigned drive, bool protect);

/* Lifts the slave's own protection, and with privilege everybody's. */
void drive_reset(struct process *process, unsigned drive);

/* False without privilege, or if another process is using the drive. */
bool drive_lock(struct process *process, unsigned drive);
void drive_unlock(struct process *process, unsigned drive);

/* If the process has the drive locked, lets the operator eject it until the process next uses it.
 */
void drive_allow_change(struct process *process, unsigned drive);

/* Makes everybody else wait at their next file call, open files or not. For a backup. */
bool drive_freeze_all(struct process *process);

/*
 * In a freeze, lets those who hold record locks go on until they have given them up, so that no
 * locked update is half done. False if some are still held after so many microseconds.
 */
bool drive_settle(struct process *process, int64_t patience);

/* Also ends a freeze. */
void drive_unlock_all(struct process *process);

/* Syncs and destroys the volume. FILE_IN_USE for drive A, and while files are open. */
enum file_status drive_eject(struct process *process, unsigned drive);

/* Its free space is what this process may fill. */
enum file_status drive_geometry(struct process *process, unsigned drive,
                                struct volume_geometry *geometry);

/* Waits until all that was written is on the medium. */
enum file_status drive_flush(struct process *process, unsigned drive);

#endif

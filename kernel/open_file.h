/*
 * Who has which file open, and in which mode.
 *
 * Programs name the file in every call, and go on using it after closing it. So a process keeps a
 * handle for each file it has used lately, and closing only takes the handle's mode away.
 */
#ifndef KERNEL_OPEN_FILE_H
#define KERNEL_OPEN_FILE_H

#include "kernel/file_ref.h"
#include "kernel/scheduler.h"
#include "storage/base/table.h"

enum open_mode {
    OPEN_NONE,
    OPEN_EXCLUSIVE,
    OPEN_SHARED,
    OPEN_READ_ONLY,
    OPEN_PERMISSIVE,
    OPEN_MODE_COUNT,
};

/* One for each file that any process has a handle on. */
struct shared_file {
    struct table_link link;
    struct file_ref ref;
    struct file_info info;
    struct volume *volume;
    bool stale; /* It was deleted, renamed or changed: its handles must find it anew. */

    LIST_HEAD(, open_file) handles;
    unsigned opens[OPEN_MODE_COUNT];
    struct open_file *write_lock;

    unsigned lock_count;
    struct open_file *all_locked;
    TAILQ_HEAD(, lock_request) requests; /* Oldest first. */
    struct table record_queues;          /* Of those among them that want a single record. */
    unsigned wide_requests;              /* How many want more. */

    struct wait_queue changed; /* For those who wait on it as a FIFO. */
};

/* One for each process and file. Only its owner frees it, so it outlasts the owner's waits. */
struct open_file {
    struct process *owner;
    struct shared_file *shared;
    uint8_t asked_user; /* Not the file's own, if it was found among the global files. */
    enum open_mode mode;
    TAILQ_ENTRY(open_file) owner_link;
    LIST_ENTRY(open_file) shared_link;
    LIST_HEAD(, record_lock) locks;
    unsigned lock_count;
};

/* Finds the file in the library that `ref` names, or else among the global files. */
enum file_status file_find(struct process *process, const struct file_ref *ref,
                           struct file_ref *found, struct file_info *info);

enum file_status file_open(struct process *process, const struct file_ref *ref, enum open_mode mode,
                           struct open_file **file);

/* The handle for a read or a write, whether or not the file is open. */
enum file_status file_use(struct process *process, const struct file_ref *ref,
                          struct open_file **file);

/* Gives up the mode and every lock. */
void file_close(struct open_file *file);

/* The mode that a program gets when it asks for none. */
enum open_mode open_mode_default(const struct process *process);
const char *open_mode_name(enum open_mode mode);

bool open_file_writable(const struct open_file *file);

/* How many processes other than the handle's owner have the file open in `mode`. */
unsigned open_file_others(const struct open_file *file, enum open_mode mode);

/* How many files the process has open on a drive. */
unsigned open_file_count(const struct process *process, unsigned drive);

/* Whether any process but this one has the file open. */
bool open_file_in_use(const struct process *process, const struct file_ref *ref);

/* Whether any process at all has. */
bool open_file_is_open(const struct kernel *kernel, const struct file_ref *ref);

/* The file's directory entry is changing: whoever has a handle on it must find it anew. */
void open_file_invalidate(struct kernel *kernel, const struct file_ref *ref);

void open_file_invalidate_drive(struct kernel *kernel, unsigned drive);

void open_file_release_all(struct process *process);

#endif

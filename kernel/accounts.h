/*
 * The accounts in user 31's USERID.SYS on the system drive. Each call sees the file as it is now,
 * and takes IDs in either case. Calls may wait, and nothing cuts those waits short.
 */
#ifndef KERNEL_ACCOUNTS_H
#define KERNEL_ACCOUNTS_H

#include "kernel/kernel.h"
#include "kernel/userid.h"

enum account_status {
    ACCOUNT_OK,
    ACCOUNT_UNKNOWN,
    ACCOUNT_WRONG_PASSWORD,
    ACCOUNT_EXISTS,
    ACCOUNT_INVALID, /* See userid_fault() and password_valid(). */
    ACCOUNT_FAILED,  /* The cause has been reported. */
};

/* What is remembered of the file between calls. The kernel keeps one: see kernel_accounts(). */
struct accounts *accounts_new(void);
void accounts_free(struct accounts *accounts);

/* Never waits. */
enum account_status accounts_find(struct process *process, const char *id, struct account *account);

/*
 * Fills `account` only on success. A failure costs one hash, whether or not the ID exists; a right
 * plain password costs none. An account without a password takes any.
 */
enum account_status accounts_check(struct process *process, const char *id, const char *password,
                                   struct account *account);

/* These three have reached the medium when they return ACCOUNT_OK. */
enum account_status accounts_set_password(struct process *process, const char *id,
                                          const char *password);
/* Stores the hash of `password`, not the account's own field. If it is empty, none is asked for. */
enum account_status accounts_add(struct process *process, const struct account *account,
                                 const char *password);
enum account_status accounts_remove(struct process *process, const char *id);

/* In the file's order, in an array for free(). Never waits. */
enum account_status accounts_list(struct process *process, struct account **list, size_t *count);

#endif

/* Guessing passwords is slow, is logged, and ends the call, whatever the password is for. */
#ifndef KERNEL_ATTEMPT_H
#define KERNEL_ATTEMPT_H

#include "kernel/password.h"

struct process;

/* Waits out the delay that the last failure earned. False if the line has dropped. */
bool attempt_begin(struct process *process);

/* `fault` is NULL for success, which it returns. The third failure of a call hangs up. */
bool attempt_end(struct process *process, const char *id, const char *fault);

/* For programs that keep their own accounts, such as a BBS. */
bool secret_hash(struct process *process, const char *password, char hash[PASSWORD_HASH_SIZE]);
bool secret_check(struct process *process, const char *password, const char *hash);

#endif

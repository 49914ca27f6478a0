/* Who is on a slave. Nothing else gives or takes rights. */
#ifndef KERNEL_LOGON_H
#define KERNEL_LOGON_H

#include "kernel/accounts.h"
#include "kernel/process.h"

/* The slave is logged off and about to ask for a log-on: starts the time allowed, once. */
void logon_start_deadline(struct slave *slave);

/* Without a password and without an entry in SYSLOG: for the operator and for batch jobs. */
void logon_grant(struct slave *slave, const char *account, enum rights rights, unsigned user,
                 unsigned drive);

/* False only for an account that has none, so it tells nothing of which IDs exist. */
bool logon_asks_password(struct process *process, const char *id);

/* Logs off, then tries. Success ends the program; a failure takes its time, and the third hangs up.
 */
bool logon_with_password(struct process *process, const char *id, const char *password);

/* For a listener that names an account: no password is asked. False if there is none such. */
bool logon_automatically(struct process *process, const char *id);

/* A privileged log-on becomes another. `drive` may be NO_DRIVE. */
bool logon_by_number(struct process *process, unsigned user, bool privileged, int drive);

/* Logs off, and records it as `event`. The process goes on, holding nothing; its fellows end. */
void logon_end(struct process *process, const char *event, const char *detail);

/* An empty `id` is the caller's own. Only another's, with privilege, needs no `old` password. */
enum account_status logon_change_password(struct process *process, const char *id, const char *old,
                                          const char *new);

#endif

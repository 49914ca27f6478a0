/* SYSLOG.SYS in user 31: the newest entries of the SYSLOG table, in the period's 64-byte lines. */
#ifndef KERNEL_SYSLOG_FILE_H
#define KERNEL_SYSLOG_FILE_H

#include "kernel/file_ref.h"

/* Writes it anew if `ref` names or matches it, the process may see it, and nobody has it open. */
void syslog_file_refresh(struct process *process, const struct file_ref *ref);

#endif

/* Which files a process may see and change. Every file service asks here. */
#ifndef KERNEL_RIGHTS_H
#define KERNEL_RIGHTS_H

#include "kernel/file_ref.h"

/* Whether it may list a library, open what is in it, and make files there. */
bool rights_reach_library(const struct process *process, unsigned user);

/* Whether it may open the global files of user 0, having asked for a file of `user`. */
bool rights_reach_globals(const struct process *process, unsigned user);

/* Whether such a file is the system's, so that changing or making it needs privilege. */
bool rights_reserved(const struct process *process, const struct file_ref *ref,
                     unsigned attributes);

/* Whether it may write to a file that it found by asking in the library of `asked_user`. */
bool rights_write(const struct process *process, const struct file_ref *ref, unsigned attributes,
                  unsigned asked_user);

#endif

/* COPY's work across several disks. Whatever fails says why. */
#ifndef PROGRAMS_COMMANDS_COPY_DISKS_H
#define PROGRAMS_COMMANDS_COPY_DISKS_H

#include "sessions/programs/lib/each_file.h"

/* Whether the request's options B and C can be carried out. */
bool can_change_disks(const struct request *request);

/* Has the target's disk changed, unless the file is too big for any like it. */
bool change_full_disk(struct selection *selection);

/* Copies a file that lies in sections on several disks, or is to. */
bool copy_sections(struct selection *selection);

#endif

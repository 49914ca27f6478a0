/* What mounting at start-up and on the live system have in common. */
#ifndef ADMIN_MOUNTING_H
#define ADMIN_MOUNTING_H

#include "kernel/kernel.h"

#include <sys/stat.h>

/*
 * The drive that has this host folder or file, by whatever path, or DRIVE_COUNT. Under two letters
 * it would have two sets of locks, and of attributes or free blocks.
 */
unsigned mounting_holder(const struct kernel *kernel, const struct stat *status);

/* Which host folder or file a volume is. */
bool mounting_identify(struct volume *volume, struct stat *status);

bool same_host_file(const struct stat *one, const struct stat *other);

#endif

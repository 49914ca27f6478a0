/* Makes one host folder or file a copy of another, again and again. For a worker thread. */
#ifndef ADMIN_BACKUP_MIRROR_H
#define ADMIN_BACKUP_MIRROR_H

#include <limits.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/stat.h>

/* How coarse a file system's time stamps may be. */
enum {
    MIRROR_STAMP_SECONDS = 2
};

struct mirror {
    /* A file that has changed since this Unix time is compared, whatever its size and stamp say. */
    int64_t since;
    const atomic_bool *cancelled;

    /* Whether to leave alone this path of the copy. `source` is NULL if the original has none. */
    bool (*skips)(const struct mirror *mirror, const char *copy, const struct stat *source);

    /* Each call adds to these. Links, sockets and the like are left out. */
    int64_t files, bytes, left_out;

    int error; /* The first, and where it was. */
    char failed_path[PATH_MAX];
};

/* Follows `from` itself if it is a link. False once there is an error. */
bool mirror_update(struct mirror *mirror, const char *from, const char *to);

/* Notes errno for that path, unless there is an error already. Returns false. */
bool mirror_fail(struct mirror *mirror, const char *path);

/* Removes all that is in a folder, and with `itself` the folder or file too. */
bool mirror_remove(const char *path, bool itself);

#endif

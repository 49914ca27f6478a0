#include "admin/backup/mirror.h"

#include "storage/base/alloc.h"
#include "storage/base/host_io.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 128 * 1024
};

bool mirror_fail(struct mirror *mirror, const char *path)
{
    if (!mirror->error) {
        mirror->error = errno;
        snprintf(mirror->failed_path, sizeof mirror->failed_path, "%s", path);
    }
    return false;
}

static bool goes_on(struct mirror *mirror)
{
    if (*mirror->cancelled && !mirror->error)
        mirror->error = ECANCELED;
    return !mirror->error;
}

static bool join(char path[PATH_MAX], const char *folder, const char *name)
{
    if (snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

bool mirror_remove(const char *path, bool itself)
{
    if (itself && (unlink(path) == 0 || errno == ENOENT))
        return true;

    DIR *folder = opendir(path);
    bool removed = folder != NULL;
    char inner[PATH_MAX];

    for (const struct dirent *entry; folder && (entry = next_host_entry(folder));)
        removed &= join(inner, path, entry->d_name) && mirror_remove(inner, true);
    if (folder)
        closedir(folder);
    return removed && (!itself || rmdir(path) == 0);
}

/* Only blocks that differ are written, so a second pass is quick, and holes stay holes. */
static void copy_blocks(struct mirror *mirror, const int files[2], const char *from, const char *to,
                        off_t size)
{
    char *wanted = allocate(2 * BLOCK_SIZE), *found = wanted + BLOCK_SIZE;
    ssize_t count = 1;

    for (off_t at = 0; at < size && count > 0 && goes_on(mirror); at += count) {
        count =
            pread(files[0], wanted, size - at < BLOCK_SIZE ? (size_t)(size - at) : BLOCK_SIZE, at);
        if (count < 0)
            mirror_fail(mirror, from);
        else if ((pread(files[1], found, (size_t)count, at) != count ||
                  memcmp(wanted, found, (size_t)count) != 0) &&
                 write_fully(files[1], wanted, (size_t)count, at) != 0)
            mirror_fail(mirror, to);
    }
    free(wanted);
}

/* The copy gets the stamp from before it was read, so a change on the way shows next time. */
static void copy_file(struct mirror *mirror, const char *from, const char *to,
                      const struct stat *source)
{
    int files[2] = {open(from, O_RDONLY | O_CLOEXEC | O_NONBLOCK), -1};

    if (files[0] < 0) {
        if (errno != ENOENT)
            mirror_fail(mirror, from);
        return;
    }
    chmod(to, S_IRUSR | S_IWUSR);
    files[1] = open(to, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (files[1] < 0 || ftruncate(files[1], source->st_size) != 0)
        mirror_fail(mirror, to);
    copy_blocks(mirror, files, from, to, source->st_size);
    if (files[1] >= 0) {
        fchmod(files[1], (source->st_mode & ACCESSPERMS) | S_IRUSR);
        futimens(files[1], (struct timespec[]){source->st_atim, source->st_mtim});
        if (close(files[1]) != 0)
            mirror_fail(mirror, to);
    }
    close(files[0]);
}

static void update_file(struct mirror *mirror, const char *from, const char *to,
                        const struct stat *source)
{
    struct stat copy;

    mirror->files++;
    mirror->bytes += source->st_size;
    if (source->st_ctime >= mirror->since || lstat(to, &copy) != 0 ||
        copy.st_size != source->st_size ||
        llabs(copy.st_mtime - source->st_mtime) > MIRROR_STAMP_SECONDS)
        copy_file(mirror, from, to, source);
}

/* Takes from the copy what the original no longer has. */
static void prune_entry(struct mirror *mirror, const char *from, const char *to)
{
    struct stat source, copy;

    if (mirror->skips(mirror, to, NULL) || lstat(to, &copy) != 0)
        return;
    if ((lstat(from, &source) != 0 || (source.st_mode & S_IFMT) != (copy.st_mode & S_IFMT)) &&
        !mirror_remove(to, true))
        mirror_fail(mirror, to);
}

typedef void visitor(struct mirror *mirror, const char *from, const char *to);

/* Visits each name in `listed`, which is one of the two folders. */
static void visit_all(struct mirror *mirror, const char *listed, const char *from, const char *to,
                      visitor *visit)
{
    DIR *folder = opendir(listed);
    char inner_from[PATH_MAX], inner_to[PATH_MAX];
    const struct dirent *entry;

    if (!folder) {
        mirror_fail(mirror, listed);
        return;
    }
    while (goes_on(mirror) && (entry = next_host_entry(folder)) &&
           join(inner_from, from, entry->d_name) && join(inner_to, to, entry->d_name))
        visit(mirror, inner_from, inner_to);
    if (errno)
        mirror_fail(mirror, listed);
    closedir(folder);
}

static visitor update_entry;

static void update(struct mirror *mirror, const char *from, const char *to,
                   const struct stat *source)
{
    if (S_ISREG(source->st_mode)) {
        update_file(mirror, from, to, source);
    } else if (!S_ISDIR(source->st_mode)) {
        mirror->left_out++;
    } else if (mkdir(to, S_IRWXU) != 0 && errno != EEXIST) {
        mirror_fail(mirror, to);
    } else {
        visit_all(mirror, to, from, to, prune_entry);
        visit_all(mirror, from, from, to, update_entry);
    }
}

static void update_entry(struct mirror *mirror, const char *from, const char *to)
{
    struct stat source;

    if (lstat(from, &source) != 0) {
        if (errno != ENOENT)
            mirror_fail(mirror, from);
    } else if (!mirror->skips(mirror, to, &source)) {
        update(mirror, from, to, &source);
    }
}

bool mirror_update(struct mirror *mirror, const char *from, const char *to)
{
    struct stat source;

    if (stat(from, &source) != 0)
        return mirror_fail(mirror, from);
    update(mirror, from, to, &source);
    return !mirror->error;
}

#include "storage/folder/cache.h"

#include "storage/base/alloc.h"
#include "storage/volume.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    FILE_MODE = 0666
};

static int copy_descriptor(int descriptor)
{
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

void cache_restock(struct cache *cache)
{
    if (cache->spare < 0)
        cache->spare = copy_descriptor(cache->root);
}

void cache_init(struct cache *cache, int root)
{
    *cache = (struct cache){
        .root = root, .spare = -1, .files = TABLE_OF(struct cached_file, link, name)};
    TAILQ_INIT(&cache->recent);
    cache_restock(cache);
}

void cache_free(struct cache *cache)
{
    struct cached_file *file;

    TAILQ_FOREACH (file, &cache->recent, recent)
        close(file->descriptor);
    table_free_items(&cache->files);
    doomed_close(&cache->doomed);
    if (cache->spare >= 0)
        close(cache->spare);
    close(cache->root);
}

static void drop(struct cache *cache, struct cached_file *file)
{
    close(file->descriptor);
    table_remove(&cache->files, file);
    TAILQ_REMOVE(&cache->recent, file, recent);
    free(file);
    cache_restock(cache);
}

static void drop_oldest(struct cache *cache)
{
    struct cached_file *oldest = TAILQ_LAST(&cache->recent, cached_files);

    cache->lost_dirty |= oldest->dirty;
    drop(cache, oldest);
}

static bool free_a_descriptor(struct cache *cache)
{
    if (cache->files.count) {
        drop_oldest(cache);
    } else if (cache->spare >= 0) {
        close(cache->spare);
        cache->spare = -1;
    } else {
        return false;
    }
    return true;
}

int cache_open(struct cache *cache, const char *path, int flags)
{
    int descriptor;

    flags |= O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    do {
        descriptor = openat(cache->root, path, flags, FILE_MODE);
    } while (descriptor < 0 && (errno == EMFILE || errno == ENFILE) && free_a_descriptor(cache));
    if (descriptor < 0) {
        int error = errno;

        cache_restock(cache);
        errno = error;
    }
    return descriptor;
}

struct cached_file *cache_find(struct cache *cache, const struct file_name *name)
{
    struct cached_file *file = TAILQ_FIRST(&cache->recent);

    if (file && memcmp(&file->name, name, sizeof *name) == 0)
        return file;
    file = table_find(&cache->files, name);
    if (file) {
        TAILQ_REMOVE(&cache->recent, file, recent);
        TAILQ_INSERT_HEAD(&cache->recent, file, recent);
    }
    return file;
}

struct cached_file *cache_add(struct cache *cache, const struct file_name *name, const char *path,
                              int flags)
{
    struct stat status;

    cache_forget(cache, name);
    if (cache->files.count == CACHE_MAX_FILES)
        drop_oldest(cache);
    int descriptor = cache_open(cache, path, flags);

    if (descriptor < 0)
        return NULL;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        close(descriptor);
        cache_restock(cache);
        errno = ENOENT;
        return NULL;
    }
    struct cached_file *file = allocate(sizeof *file);

    file->name = *name;
    file->descriptor = descriptor;
    file->inode = status.st_ino;
    file->size = status.st_size;
    file->modified = status.st_mtime;
    file->writable = (flags & O_ACCMODE) == O_RDWR;
    table_insert(&cache->files, file);
    TAILQ_INSERT_HEAD(&cache->recent, file, recent);
    return file;
}

void cache_forget(struct cache *cache, const struct file_name *name)
{
    struct cached_file *file = table_find(&cache->files, name);

    if (file)
        drop(cache, file);
}

void cache_doom(struct cache *cache, const char *path, const struct stat *status)
{
    struct doomed *doomed = &cache->doomed;

    if (status->st_size < (off_t)LARGE_FILE_RECORDS * RECORD_SIZE ||
        doomed->count == CACHE_MAX_DOOMED)
        return;
    int descriptor = cache_open(cache, path, O_RDONLY);

    if (descriptor >= 0) {
        doomed->descriptors[doomed->count++] = descriptor;
        cache->dirty = true;
    }
}

void doomed_close(struct doomed *doomed)
{
    while (doomed->count)
        close(doomed->descriptors[--doomed->count]);
}

void cache_rename(struct cache *cache, const struct file_name *from, const struct file_name *to)
{
    cache_forget(cache, to);
    struct cached_file *file = table_find(&cache->files, from);

    if (file) {
        table_remove(&cache->files, file);
        file->name = *to;
        table_insert(&cache->files, file);
    }
}

void cache_release(struct cache *cache, const struct file_name *name)
{
    struct cached_file *file = table_find(&cache->files, name);

    if (file && file->dirty)
        file->released = true;
    else if (file)
        drop(cache, file);
}

size_t cache_take_dirty(struct cache *cache, int descriptors[CACHE_MAX_FILES])
{
    size_t count = 0;

    for (struct cached_file *file = TAILQ_FIRST(&cache->recent), *next; file; file = next) {
        next = TAILQ_NEXT(file, recent);
        if (!file->dirty)
            continue;
        file->dirty = false;
        descriptors[count] = copy_descriptor(file->descriptor);
        if (descriptors[count] < 0)
            cache->lost_dirty = true;
        else
            count++;
        if (file->released)
            drop(cache, file);
    }
    cache->dirty = false;
    return count;
}

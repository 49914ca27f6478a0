/* A folder's descriptors: those of the files used last, and a spare for when the host has none. */
#ifndef STORAGE_FOLDER_CACHE_H
#define STORAGE_FOLDER_CACHE_H

#include "storage/base/table.h"
#include "storage/file_name.h"

#include <sys/queue.h>
#include <sys/stat.h>

enum {
    CACHE_MAX_FILES = 128,
    CACHE_MAX_DOOMED = 8,
};

struct cached_file {
    struct table_link link;
    TAILQ_ENTRY(cached_file) recent;
    struct file_name name;
    int descriptor;
    ino_t inode;
    off_t size;      /* As of the last look at the host, or our last write. */
    time_t modified; /* When it was opened; 0 once its creation is on record. */
    bool writable;
    bool dirty;    /* Written since the last sync. */
    bool released; /* Kept only for the next sync. */
};

/* Descriptors that keep large, deleted files in being, since freeing one takes the host long. */
struct doomed {
    int descriptors[CACHE_MAX_DOOMED];
    size_t count;
};

struct cache {
    int root, spare;
    struct table files;
    TAILQ_HEAD(cached_files, cached_file) recent; /* The latest first. */
    bool dirty;                                   /* Some file is, or was. */
    struct doomed doomed;
    bool lost_dirty; /* A dirty file had to go, so only a sync of the whole disk covers it. */
};

/* Takes over `root`, the folder's descriptor. */
void cache_init(struct cache *cache, int root);
void cache_free(struct cache *cache);

/*
 * As openat() in the folder, but never through a final symbolic link, and without blocking. Out of
 * descriptors, it closes cached files until it has one.
 */
int cache_open(struct cache *cache, const char *path, int flags);

/* Takes a spare again, if it was used up. Call it after closing what cache_open() gave. */
void cache_restock(struct cache *cache);

/* Counts as a use. */
struct cached_file *cache_find(struct cache *cache, const struct file_name *name);

/* Opens a regular file and keeps it, in place of any of that name. NULL, with errno, otherwise. */
struct cached_file *cache_add(struct cache *cache, const struct file_name *name, const char *path,
                              int flags);

/* Closes the file of that name, if any, whose contents no longer matter. */
void cache_forget(struct cache *cache, const struct file_name *name);

/* The file is about to lose its name. If it is large, the next sync is left to free it. */
void cache_doom(struct cache *cache, const char *path, const struct stat *status);
void doomed_close(struct doomed *doomed);

void cache_rename(struct cache *cache, const struct file_name *from, const struct file_name *to);
void cache_release(struct cache *cache, const struct file_name *name);

/* Gives a descriptor, to sync and close, for each dirty file, and returns how many. */
size_t cache_take_dirty(struct cache *cache, int descriptors[CACHE_MAX_FILES]);

#endif

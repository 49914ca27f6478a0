/*
 * Finds a folder's files, whatever the case of their names on the host. Upper and lower case are
 * tried directly, and only other spellings are indexed. Functions return 0 or an errno value.
 */
#ifndef STORAGE_FOLDER_DIRECTORY_H
#define STORAGE_FOLDER_DIRECTORY_H

#include "storage/base/report.h"
#include "storage/folder/cache.h"
#include "storage/folder/host_path.h"

/* A second change within this time may leave a host file's time stamp as it was. */
enum {
    SETTLING_SECONDS = 2
};

struct library {
    struct table spellings;
    size_t entries;
    struct timespec seen, indexed; /* Its time stamp at the last look, and when it was indexed. */
    time_t recheck;                /* If not 0, when to index again in case the stamp lied. */
};

struct directory {
    struct cache *cache;
    const char *path;
    struct reporter *reporter;
    struct library libraries[USER_COUNT];
    struct table remarks;
    uint32_t changed; /* A bit for each library that awaits a sync. */
};

void directory_init(struct directory *directory, struct cache *cache, const char *path,
                    struct reporter *reporter);
void directory_free(struct directory *directory);

/* Finds only a regular file, in a library that is a real folder. */
int directory_find(struct directory *directory, const struct file_name *name,
                   struct host_path *path, struct stat *status);

/* Sorted, each once, in an array for free(). */
int directory_list(struct directory *directory, unsigned user, struct file_name **names,
                   size_t *count);

/* Makes the library's folder, if it is missing. */
int directory_make_library(struct directory *directory, unsigned user);

/* Call it on making, removing or renaming a file just looked for, to spare indexing again. */
void directory_changed(struct directory *directory, unsigned user);

/* Tells the operator about a host file, unless that has been done. */
void directory_remark(struct directory *directory, const char *path, const char *remark);

#endif

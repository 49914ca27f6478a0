#include "storage/folder/directory.h"

#include "storage/base/alloc.h"
#include "storage/base/digest.h"
#include "storage/base/host_io.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    LIBRARY_MODE = 0777,
    SMALL_LIBRARY = 32, /* Costs less to read again than to doubt. */
};

struct spelling {
    struct table_link link;
    struct file_name name;
    struct host_path path;
};

struct remark {
    struct table_link link;
    uint64_t digest;
};

struct listing {
    struct file_name *names;
    size_t count;
};

void directory_init(struct directory *directory, struct cache *cache, const char *path,
                    struct reporter *reporter)
{
    *directory = (struct directory){.cache = cache, .path = path, .reporter = reporter};
    directory->remarks = TABLE_OF(struct remark, link, digest);
    for (unsigned user = 0; user < USER_COUNT; user++)
        directory->libraries[user].spellings = TABLE_OF(struct spelling, link, name);
}

void directory_free(struct directory *directory)
{
    table_free_items(&directory->remarks);
    for (unsigned user = 0; user < USER_COUNT; user++)
        table_free_items(&directory->libraries[user].spellings);
}

void directory_remark(struct directory *directory, const char *path, const char *remark)
{
    uint64_t digest = digest_of(path, strlen(path));

    if (table_find(&directory->remarks, &digest))
        return;
    struct remark *made = allocate(sizeof *made);

    made->digest = digest;
    table_insert(&directory->remarks, made);
    report(directory->reporter, "%s/%s: %s", directory->path, path, remark);
}

static int look(const struct directory *directory, const char *path, struct stat *status)
{
    return fstatat(directory->cache->root, path, status, AT_SYMLINK_NOFOLLOW) == 0 ? 0 : errno;
}

static int look_at_file(const struct directory *directory, const char *path, struct stat *status)
{
    int error = look(directory, path, status);

    return error || S_ISREG(status->st_mode) ? error : ENOENT;
}

static int look_at_library(struct directory *directory, unsigned user)
{
    struct host_path path = host_path_of_library(user);
    struct stat status;
    int error = look(directory, path.text, &status);

    if (error)
        return error;
    if (!S_ISDIR(status.st_mode)) {
        directory_remark(directory, path.text,
                         "not shown: a library must be a folder, and not a symbolic link");
        return ENOENT;
    }
    /* Unlike the modification time, tar and rsync cannot put this one back. */
    directory->libraries[user].seen = status.st_ctim;
    return 0;
}

static bool stamp_unchanged(const struct library *library)
{
    return library->seen.tv_sec == library->indexed.tv_sec &&
           library->seen.tv_nsec == library->indexed.tv_nsec;
}

static bool index_current(const struct library *library)
{
    return stamp_unchanged(library) && (!library->recheck || (library->entries > SMALL_LIBRARY &&
                                                              time(NULL) < library->recheck));
}

static void trust_index(struct library *library)
{
    time_t now = time(NULL);

    library->indexed = library->seen;
    if (!library->recheck && now <= library->seen.tv_sec + SETTLING_SECONDS)
        library->recheck = now + SETTLING_SECONDS;
}

static void index_spelling(struct library *library, const struct file_name *name, const char *path)
{
    struct host_path upper = host_path_of(name);

    if (strcmp(path, upper.text) == 0)
        return;
    struct host_path lower = host_path_lowered(upper);

    if (strcmp(path, lower.text) == 0)
        return;
    struct spelling *spelling = table_find(&library->spellings, name);

    if (!spelling) {
        spelling = allocate(sizeof *spelling);
        spelling->name = *name;
        table_insert(&library->spellings, spelling);
    } else if (strcmp(spelling->path.text, path) < 0) {
        return;
    }
    memcpy(spelling->path.text, path, strlen(upper.text));
}

static bool can_show(struct directory *directory, const struct dirent *entry, const char *path,
                     struct file_name *name)
{
    struct stat status;

    if (entry->d_type != DT_REG && look_at_file(directory, path, &status) != 0)
        directory_remark(directory, path, "not shown: it is not a regular file; put a copy here");
    else if (!host_path_parse(path, name))
        directory_remark(directory, path,
                         "not shown: rename it to at most 8 and 3 ASCII characters, as NAME.TYP");
    else
        return true;
    return false;
}

static int read_entries(struct directory *directory, unsigned user, DIR *folder,
                        struct listing *listing)
{
    struct library *library = &directory->libraries[user];
    char path[sizeof(struct host_path) + NAME_MAX];
    char *leaf = path + snprintf(path, sizeof path, "%u/", user);
    struct file_name name;

    for (;;) {
        const struct dirent *entry = next_host_entry(folder);

        if (!entry)
            return errno;
        library->entries++;
        memcpy(leaf, entry->d_name, strlen(entry->d_name) + 1);
        if (!can_show(directory, entry, path, &name))
            continue;
        index_spelling(library, &name, path);
        if (listing) {
            listing->names = make_room(listing->names, listing->count, sizeof name);
            listing->names[listing->count++] = name;
        }
    }
}

/* Indexes a library that has just been looked at. `listing` may be NULL. */
static int scan(struct directory *directory, unsigned user, struct listing *listing)
{
    struct library *library = &directory->libraries[user];
    struct host_path path = host_path_of_library(user);
    int descriptor = cache_open(directory->cache, path.text, O_RDONLY | O_DIRECTORY);

    if (descriptor < 0)
        return errno;
    DIR *folder = allocated(fdopendir(descriptor));

    table_free_items(&library->spellings);
    *library = (struct library){.spellings = library->spellings, .seen = library->seen};
    int error = read_entries(directory, user, folder, listing);

    closedir(folder);
    cache_restock(directory->cache);
    if (!error)
        trust_index(library);
    return error;
}

static int find_in_index(struct directory *directory, const struct file_name *name,
                         struct host_path *path, struct stat *status)
{
    const struct library *library = &directory->libraries[name->user];
    int error = index_current(library) ? 0 : scan(directory, name->user, NULL);

    if (error)
        return error;
    const struct spelling *spelling = table_find(&library->spellings, name);

    if (!spelling)
        return ENOENT;
    *path = spelling->path;
    return look_at_file(directory, path->text, status);
}

int directory_find(struct directory *directory, const struct file_name *name,
                   struct host_path *path, struct stat *status)
{
    int error = file_name_valid(name) ? look_at_library(directory, name->user) : ENOENT;

    if (error)
        return error;
    *path = host_path_of(name);
    error = look_at_file(directory, path->text, status);
    if (error != ENOENT)
        return error;
    *path = host_path_lowered(*path);
    error = look_at_file(directory, path->text, status);
    return error == ENOENT ? find_in_index(directory, name, path, status) : error;
}

static int compare_names(const void *one, const void *other)
{
    return memcmp(one, other, sizeof(struct file_name));
}

static void sort_and_merge(struct directory *directory, struct listing *listing)
{
    struct file_name *names = listing->names;
    size_t kept = 1;

    qsort(names, listing->count, sizeof *names, compare_names);
    for (size_t i = 1; i < listing->count; i++) {
        if (compare_names(&names[i], &names[kept - 1]) != 0) {
            names[kept++] = names[i];
            continue;
        }
        struct host_path path = host_path_of(&names[i]);

        directory_remark(directory, path.text,
                         "only one of the files with this name in different cases is shown; "
                         "rename the others");
    }
    listing->count = kept;
}

int directory_list(struct directory *directory, unsigned user, struct file_name **names,
                   size_t *count)
{
    struct listing listing = {0};
    int error = user < USER_COUNT ? look_at_library(directory, user) : ENOENT;

    if (!error)
        error = scan(directory, user, &listing);
    if (error) {
        free(listing.names);
        listing = (struct listing){0};
    }
    if (listing.count)
        sort_and_merge(directory, &listing);
    *names = listing.names;
    *count = listing.count;
    return error == ENOENT ? 0 : error;
}

int directory_make_library(struct directory *directory, unsigned user)
{
    struct host_path path = host_path_of_library(user);
    int error = look_at_library(directory, user);

    if (error != ENOENT)
        return error;
    if (mkdirat(directory->cache->root, path.text, LIBRARY_MODE) == 0)
        return 0;
    return errno == EEXIST ? ENOTDIR : errno;
}

void directory_changed(struct directory *directory, unsigned user)
{
    struct library *library = &directory->libraries[user];

    directory->changed |= UINT32_C(1) << user;
    if (stamp_unchanged(library) && look_at_library(directory, user) == 0)
        trust_index(library);
}

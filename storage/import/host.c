/* The input on the host: a file for the readers, or a folder with all that is below it. */
#include "storage/base/alloc.h"
#include "storage/image/medium.h"
#include "storage/import/readers.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Returns why it cannot be read, or NULL. An image may have a gigabyte, and little of it in use. */
static const char *map_file(const char *path, struct span *contents)
{
    const char *fault = NULL;
    int descriptor = open_regular_file(path, false, &fault);

    *contents = (struct span){0};
    if (descriptor < 0)
        return fault;

    off_t size = lseek(descriptor, 0, SEEK_END);
    void *bytes = size ? mmap(NULL, (size_t)size, PROT_READ, MAP_PRIVATE, descriptor, 0) : NULL;

    fault = bytes == MAP_FAILED ? strerror(errno) : NULL;
    if (!fault)
        *contents = (struct span){bytes, (size_t)size};
    close(descriptor);
    return fault;
}

static void unmap_file(struct span contents)
{
    if (contents.bytes)
        munmap((void *)contents.bytes, contents.size);
}

static bool add_entry(struct import *import, const FTSENT *entry, size_t root_length)
{
    const char *path = entry->fts_path + root_length;
    struct finding finding = {.path = path + strspn(path, "/")};

    if (entry->fts_info == FTS_F)
        finding.problem = map_file(entry->fts_accpath, &finding.contents);
    else if (entry->fts_info == FTS_SL)
        finding.problem = "it is a symbolic link";
    else
        finding.problem = entry->fts_errno ? strerror(entry->fts_errno) : "it is no plain file";

    bool added = import_add(import, finding);

    unmap_file(finding.contents);
    return added;
}

static int by_name(const FTSENT **one, const FTSENT **other)
{
    return strcmp((*one)->fts_name, (*other)->fts_name);
}

static bool read_folder(struct import *import, const char *path)
{
    char *roots[] = {duplicate(path), NULL};
    FTS *walk = allocated(fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, by_name));
    bool accepted = true;

    for (FTSENT *entry; accepted && (entry = fts_read(walk));) {
        bool is_root = entry->fts_level == FTS_ROOTLEVEL;

        if (!is_root && entry->fts_name[0] == '.')
            fts_set(walk, entry, FTS_SKIP);
        else if (entry->fts_info == FTS_D || entry->fts_info == FTS_DP)
            continue;
        else if (is_root)
            accepted = refuse(import->problem, "%s", strerror(entry->fts_errno));
        else
            accepted = add_entry(import, entry, strlen(path));
    }
    fts_close(walk);
    free(roots[0]);
    return accepted;
}

bool import_path(struct import *import, const char *path)
{
    struct stat status;
    struct span input;

    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return import->format
                   ? refuse(import->problem, "it is a folder, and only an image has a format")
                   : read_folder(import, path);

    const char *fault = map_file(path, &input);
    bool accepted = fault ? refuse(import->problem, "%s", fault)
                          : import_bytes(import, import_last_part(path), input);

    unmap_file(input);
    return accepted;
}

#include "storage/folder.h"

#include "storage/base/alloc.h"
#include "storage/base/digest.h"
#include "storage/folder/geometry.h"
#include "storage/folder/records.h"
#include "storage/folder/sync.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    COMPLAINT_SECONDS = 60,
    STAMP_SECONDS = 60, /* How fine the guests' time stamps are. */
};

struct folder {
    struct volume volume;
    char *path;
    struct cache cache;
    struct directory directory;
    struct metadata metadata;
    struct syncer syncer;
    int last_error;
    time_t last_complaint;
};

static struct folder *folder_of(struct volume *volume)
{
    return CONTAINER_OF(volume, struct folder, volume);
}

/* A program may fail in a loop, so the same cause is reported once a minute. */
static void complain(struct folder *folder, const struct file_name *name, int error)
{
    struct host_path path = name ? host_path_of(name) : (struct host_path){0};
    time_t now = time(NULL);

    if (error == folder->last_error && now - folder->last_complaint < COMPLAINT_SECONDS)
        return;
    folder->last_error = error;
    folder->last_complaint = now;
    report(folder->directory.reporter, "%s/%s: %s", folder->path, path.text, strerror(error));
}

static enum volume_status reading(struct folder *folder, const struct file_name *name, int error)
{
    if (!error)
        return VOLUME_OK;
    if (error == ENOENT)
        return VOLUME_NOT_FOUND;
    complain(folder, name, error);
    return VOLUME_IO_ERROR;
}

static enum volume_status writing(struct folder *folder, const struct file_name *name, int error)
{
    if (error == EEXIST)
        return VOLUME_EXISTS;
    enum volume_status status = reading(folder, name, error);

    if (error == ENOSPC || error == EDQUOT || error == EFBIG)
        return VOLUME_FULL;
    return error == EACCES || error == EPERM || error == EROFS ? VOLUME_READ_ONLY : status;
}

/* Looks on the host, and brings the cache into line with what is there. */
static int locate(struct folder *folder, const struct file_name *name, struct host_path *path,
                  struct stat *status)
{
    int error = directory_find(&folder->directory, name, path, status);
    struct cached_file *file = cache_find(&folder->cache, name);

    if (file && !error && file->inode == status->st_ino)
        file->size = status->st_size;
    else if (file && (!error || error == ENOENT))
        cache_forget(&folder->cache, name);
    return error;
}

/*
 * The host's time for a file says when it was created too, until a change in a later minute. So
 * a file that is written at one go, or is temporary, never costs the database a row.
 */
static void remember_creation(struct folder *folder, struct cached_file *file)
{
    if (!file->modified || file->modified / STAMP_SECONDS == time(NULL) / STAMP_SECONDS)
        return;
    struct file_facts facts = metadata_get(&folder->metadata, &file->name);

    if (!facts.created)
        facts.created = file->modified;
    metadata_set(&folder->metadata, &file->name, facts);
    file->modified = 0;
}

/* NULL, with errno set, on failure. */
static struct cached_file *open_file(struct folder *folder, const struct file_name *name,
                                     bool writable)
{
    struct cached_file *file = cache_find(&folder->cache, name);
    struct host_path path;
    struct stat status;

    if (!file || (writable && !file->writable)) {
        errno = directory_find(&folder->directory, name, &path, &status);
        file =
            errno ? NULL : cache_add(&folder->cache, name, path.text, writable ? O_RDWR : O_RDONLY);
    }
    if (file && writable) {
        file->dirty = folder->cache.dirty = true;
        remember_creation(folder, file);
    }
    return file;
}

static uint64_t version_of(const struct stat *status)
{
    int64_t marks[] = {(int64_t)status->st_ino, status->st_size, status->st_ctim.tv_sec,
                       status->st_ctim.tv_nsec};

    if (time(NULL) <= status->st_ctim.tv_sec + SETTLING_SECONDS)
        return 0;
    return digest_of(marks, sizeof marks);
}

static enum volume_status folder_stat(struct volume *volume, const struct file_name *name,
                                      struct file_info *info)
{
    struct folder *folder = folder_of(volume);
    struct host_path path;
    struct stat status;
    int error = locate(folder, name, &path, &status);

    if (error)
        return reading(folder, name, error);
    struct file_facts facts = metadata_get(&folder->metadata, name);

    if (status.st_size > (off_t)FILE_MAX_RECORDS * RECORD_SIZE)
        directory_remark(&folder->directory, path.text,
                         "only its first 134 MB are shown; split it to reach the rest");
    if (facts.size != status.st_size)
        facts.last_record_bytes = (uint8_t)(status.st_size % RECORD_SIZE);
    *info = (struct file_info){.records = records_in(status.st_size),
                               .attributes = facts.attributes,
                               .last_record_bytes = facts.last_record_bytes,
                               .version = version_of(&status)};
    info->stamps = (struct file_stamps){facts.created ? facts.created : status.st_mtime,
                                        status.st_mtime, facts.archived};
    memcpy(info->extra, facts.extra, FILE_EXTRA_SIZE);
    return VOLUME_OK;
}

/* Lets the host file's own length say it, so that a copy there has the length of its original. */
static bool shorten_to_count(struct folder *folder, const struct file_name *name, uint8_t bytes)
{
    struct cached_file *file = bytes ? open_file(folder, name, true) : NULL;

    return file && records_trim_padding(file, bytes);
}

static enum volume_status folder_set_info(struct volume *volume, const struct file_name *name,
                                          const struct file_info *info)
{
    struct folder *folder = folder_of(volume);
    struct host_path path;
    struct stat status;
    int error = locate(folder, name, &path, &status);

    if (error)
        return reading(folder, name, error);
    bool host_says_count = !status.st_size ||
                           info->last_record_bytes == status.st_size % RECORD_SIZE ||
                           shorten_to_count(folder, name, info->last_record_bytes);
    struct file_facts facts = metadata_get(&folder->metadata, name);

    if (info->attributes & ~facts.attributes & ATTRIBUTE_ARCHIVED)
        facts.archived = time(NULL);
    facts.attributes = info->attributes & ATTRIBUTES_STORED;
    facts.last_record_bytes = host_says_count ? 0 : info->last_record_bytes;
    facts.size = host_says_count ? 0 : status.st_size;
    memcpy(facts.extra, info->extra, FILE_EXTRA_SIZE);
    metadata_set(&folder->metadata, name, facts);
    return VOLUME_OK;
}

static enum volume_status folder_set_stamps(struct volume *volume, const struct file_name *name,
                                            const struct file_stamps *stamps)
{
    struct folder *folder = folder_of(volume);
    const struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, {.tv_sec = stamps->updated}};
    struct file_facts facts = metadata_get(&folder->metadata, name);
    struct host_path path;
    struct stat status;
    int error = locate(folder, name, &path, &status);

    if (!error && utimensat(folder->cache.root, path.text, times, AT_SYMLINK_NOFOLLOW) != 0)
        error = errno;
    if (error)
        return writing(folder, name, error);
    facts.created = stamps->created;
    facts.archived = stamps->archived;
    metadata_set(&folder->metadata, name, facts);
    return VOLUME_OK;
}

static enum volume_status folder_list(struct volume *volume, unsigned user,
                                      struct file_name **names, size_t *count)
{
    struct folder *folder = folder_of(volume);

    return reading(folder, NULL, directory_list(&folder->directory, user, names, count));
}

static int create_file(struct folder *folder, const struct file_name *name)
{
    struct host_path path;
    struct stat status;
    int error = locate(folder, name, &path, &status);

    if (error != ENOENT)
        return error ? error : EEXIST;
    error = directory_make_library(&folder->directory, name->user);
    if (error)
        return error;
    path = host_path_of(name);
    if (!cache_add(&folder->cache, name, path.text, O_RDWR | O_CREAT | O_EXCL))
        return errno;
    directory_changed(&folder->directory, name->user);
    metadata_set(&folder->metadata, name, (struct file_facts){0});
    return 0;
}

static enum volume_status folder_create(struct volume *volume, const struct file_name *name)
{
    struct folder *folder = folder_of(volume);

    if (!file_name_valid(name))
        return VOLUME_BAD_NAME;
    return writing(folder, name, create_file(folder, name));
}

static enum volume_status folder_remove(struct volume *volume, const struct file_name *name)
{
    struct folder *folder = folder_of(volume);
    struct host_path path;
    struct stat status;
    int error = locate(folder, name, &path, &status);

    if (error)
        return writing(folder, name, error);
    cache_doom(&folder->cache, path.text, &status);
    if (unlinkat(folder->cache.root, path.text, 0) != 0)
        return writing(folder, name, errno);
    cache_forget(&folder->cache, name);
    directory_changed(&folder->directory, name->user);
    metadata_set(&folder->metadata, name, (struct file_facts){0});
    return VOLUME_OK;
}

/* A replaced file keeps its spelling and mode, and what the guest cannot see is never replaced. */
static int move_file(struct folder *folder, const char *from, const struct file_name *to,
                     bool replace)
{
    int root = folder->cache.root;
    struct host_path path;
    struct stat status;
    int error = locate(folder, to, &path, &status);

    if (error == ENOENT) {
        path = host_path_of(to);
        if (fstatat(root, path.text, &status, AT_SYMLINK_NOFOLLOW) == 0)
            return EEXIST;
    } else if (error || !replace) {
        return error ? error : EEXIST;
    } else {
        /* Some file systems have no modes, which is no reason to fail. */
        fchmodat(root, from, status.st_mode & ACCESSPERMS, 0);
        cache_doom(&folder->cache, path.text, &status);
    }
    return renameat(root, from, root, path.text) == 0 ? 0 : errno;
}

static enum volume_status folder_rename(struct volume *volume, const struct file_name *from,
                                        const struct file_name *to, bool replace)
{
    struct folder *folder = folder_of(volume);
    struct host_path path;
    struct stat status;

    if (!file_name_valid(to) || to->user != from->user)
        return VOLUME_BAD_NAME;
    int error = locate(folder, from, &path, &status);

    if (!error)
        error = move_file(folder, path.text, to, replace);
    if (error || memcmp(from, to, sizeof *to) == 0)
        return writing(folder, from, error);
    cache_rename(&folder->cache, from, to);
    directory_changed(&folder->directory, to->user);
    metadata_set(&folder->metadata, to, metadata_get(&folder->metadata, from));
    metadata_set(&folder->metadata, from, (struct file_facts){0});
    return VOLUME_OK;
}

static enum volume_status folder_read(struct volume *volume, const struct file_name *name,
                                      uint32_t record, uint32_t *count, uint8_t *data)
{
    struct folder *folder = folder_of(volume);
    const struct cached_file *file = open_file(folder, name, false);
    int error = file ? records_read(file, record, count, data) : errno;

    if (!error)
        return *count ? VOLUME_OK : VOLUME_UNWRITTEN;
    *count = 0;
    return reading(folder, name, error);
}

static enum volume_status folder_write(struct volume *volume, const struct file_name *name,
                                       uint32_t record, uint32_t count, const uint8_t *data)
{
    struct folder *folder = folder_of(volume);
    struct cached_file *file = open_file(folder, name, true);

    return writing(folder, name, file ? records_write(file, record, count, data) : errno);
}

static enum volume_status folder_truncate(struct volume *volume, const struct file_name *name,
                                          uint32_t records)
{
    struct folder *folder = folder_of(volume);
    struct cached_file *file = open_file(folder, name, true);

    if (!file)
        return writing(folder, name, errno);
    struct file_facts facts = metadata_get(&folder->metadata, name);
    off_t old_size = file->size;
    int error = records_truncate(file, records);

    facts.size = facts.last_record_bytes = 0;
    if (file->size != old_size)
        metadata_set(&folder->metadata, name, facts);
    return writing(folder, name, error);
}

static void folder_release(struct volume *volume, const struct file_name *name)
{
    cache_release(&folder_of(volume)->cache, name);
}

static enum volume_status folder_geometry(struct volume *volume, struct volume_geometry *geometry)
{
    struct folder *folder = folder_of(volume);

    return reading(folder, NULL, geometry_of_folder(folder->cache.root, geometry));
}

static void folder_sync(struct volume *volume, struct completion *completion)
{
    struct folder *folder = folder_of(volume);

    database_flush(folder->metadata.database, NULL);
    syncer_request(&folder->syncer, completion);
}

static void folder_destroy(struct volume *volume)
{
    struct folder *folder = folder_of(volume);

    metadata_free(&folder->metadata);
    directory_free(&folder->directory);
    cache_free(&folder->cache);
    free(folder->path);
    free(folder);
}

static const struct volume_ops folder_ops = {
    .stat = folder_stat,
    .list = folder_list,
    .create = folder_create,
    .remove = folder_remove,
    .rename = folder_rename,
    .set_info = folder_set_info,
    .set_stamps = folder_set_stamps,
    .read = folder_read,
    .write = folder_write,
    .truncate = folder_truncate,
    .release = folder_release,
    .geometry = folder_geometry,
    .sync = folder_sync,
    .destroy = folder_destroy,
};

static struct folder *new_folder(const struct folder_options *options)
{
    int root = open(options->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (root < 0) {
        report(options->reporter, "%s: cannot open the folder of drive %s: %s", options->path,
               options->key, strerror(errno));
        return NULL;
    }
    struct folder *folder = allocate(sizeof *folder);

    folder->volume.ops = &folder_ops;
    folder->volume.path = folder->path = duplicate(options->path);
    cache_init(&folder->cache, root);
    directory_init(&folder->directory, &folder->cache, folder->path, options->reporter);
    syncer_init(&folder->syncer, &folder->directory, &folder->metadata, options->disk);
    metadata_init(&folder->metadata, options->database, options->key);
    return folder;
}

struct volume *folder_open(const struct folder_options *options)
{
    struct folder *folder = new_folder(options);

    if (!folder)
        return NULL;
    if (metadata_load_now(&folder->metadata))
        return &folder->volume;
    folder_destroy(&folder->volume);
    return NULL;
}

struct volume *folder_open_live(const struct folder_options *options, struct completion *completion)
{
    struct folder *folder = new_folder(options);

    if (!folder)
        return NULL;
    metadata_load(&folder->metadata, completion);
    return &folder->volume;
}

int folder_descriptor(struct volume *volume)
{
    return folder_of(volume)->cache.root;
}

const char *folder_key(struct volume *volume)
{
    return folder_of(volume)->metadata.key;
}

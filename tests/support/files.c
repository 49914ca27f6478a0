#include "tests/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/test.h"

enum {
    WALK_DESCRIPTORS = 16,
    READ_SIZE = 65536,
};

_Noreturn static void fail_on(const char *action, const char *path)
{
    fail_because("cannot %s %s: %s", action, path, strerror(errno));
}

char *temp_folder_make(void)
{
    const char *parent = getenv("TMPDIR");
    char *folder = text_of("%s/turbod-XXXXXX", parent ? parent : "/tmp");

    if (!mkdtemp(folder))
        fail_on("make", folder);
    return folder;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_tree(char *path)
{
    if (nftw(path, remove_entry, WALK_DESCRIPTORS, FTW_DEPTH | FTW_PHYS) != 0)
        fail_on("remove", path);
    free(path);
}

void temp_folder_remove(char *folder)
{
    remove_tree(folder);
}

char *source_path(const char *name)
{
    return text_of("%s/%s", SOURCE_FOLDER, name);
}

char *build_path(const char *name)
{
    return text_of("%s/%s", BUILD_FOLDER, name);
}

char *software_path(const char *name)
{
    const char *folder = getenv("TURBOD_SOFTWARE");

    if (!folder)
        skip_because("TURBOD_SOFTWARE is not set");
    if (!host_exists(folder, name))
        skip_because("TURBOD_SOFTWARE lacks %s", name);
    return text_of("%s/%s", folder, name);
}

static void make_parents(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, S_IRWXU) != 0 && errno != EEXIST)
            fail_on("make", path);
        *slash = '/';
    }
}

static void put(char *path, int flags, const void *data, size_t size)
{
    make_parents(path);

    int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | flags, S_IRUSR | S_IWUSR);
    if (fd < 0 || (size > 0 && write(fd, data, size) != (ssize_t)size))
        fail_on("write", path);
    close(fd);
    free(path);
}

void host_write(const char *folder, const char *name, const void *data, size_t size)
{
    put(text_of("%s/%s", folder, name), O_TRUNC, data, size);
}

void host_write_text(const char *folder, const char *name, const char *text)
{
    host_write(folder, name, text, strlen(text));
}

void host_append(const char *folder, const char *name, const void *data, size_t size)
{
    put(text_of("%s/%s", folder, name), O_APPEND, data, size);
}

struct bytes host_read_descriptor(int fd)
{
    struct bytes content = {0};
    char block[READ_SIZE];
    ssize_t size;

    do {
        size = pread(fd, block, sizeof block, (off_t)content.size);
        if (size < 0)
            fail_on("read", "an open file");
        bytes_append(&content, block, (size_t)size);
    } while (size > 0);
    return content;
}

static struct bytes read_path(const char *path)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);

    if (fd < 0)
        fail_on("read", path);

    struct bytes content = host_read_descriptor(fd);
    close(fd);
    return content;
}

struct bytes host_read(const char *folder, const char *name)
{
    char *path = text_of("%s/%s", folder, name);
    struct bytes content = read_path(path);

    free(path);
    return content;
}

void host_copy_in(const char *folder, const char *name, const char *original)
{
    struct bytes content = read_path(original);

    host_write(folder, name, content.data, content.size);
    bytes_free(&content);
}

void host_remove(const char *folder, const char *name)
{
    remove_tree(text_of("%s/%s", folder, name));
}

bool host_exists(const char *folder, const char *name)
{
    char *path = text_of("%s/%s", folder, name);
    bool exists = access(path, F_OK) == 0;

    free(path);
    return exists;
}

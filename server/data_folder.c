#include "server/data_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Leaves room in PATH_MAX for any name within the folder. */
enum {
    LONGEST_PATH = PATH_MAX / 2
};

static bool complain(const struct data_folder *folder, const char *path, const char *action)
{
    report(folder->reporter, "%s: cannot %s: %s", path, action, strerror(errno));
    return false;
}

char *data_folder_path(const struct data_folder *folder, const char *name, char path[PATH_MAX])
{
    bool absolute = name[0] == '/';

    snprintf(path, PATH_MAX, "%s%s%s", absolute ? "" : folder->path, absolute ? "" : "/", name);
    return path;
}

bool data_folder_has(const struct data_folder *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat status;

    return lstat(data_folder_path(folder, name, path), &status) == 0 || errno != ENOENT;
}

bool data_folder_make(const struct data_folder *folder, const char *name)
{
    char path[PATH_MAX];

    data_folder_path(folder, name, path);
    for (char *end = path; *end;) {
        end += strcspn(end + 1, "/") + 1;

        char separator = *end;

        *end = '\0';
        if (mkdir(path, S_IRWXU) != 0 && errno != EEXIST)
            return complain(folder, path, "make the folder");
        *end = separator;
    }
    return true;
}

bool data_folder_write(const struct data_folder *folder, const char *name, const char *bytes,
                       size_t size)
{
    char path[PATH_MAX], draft[PATH_MAX + sizeof ".new"];

    snprintf(draft, sizeof draft, "%s.new", data_folder_path(folder, name, path));

    FILE *file = fopen(draft, "we");

    if (!file)
        return complain(folder, path, "write it");

    bool written = fwrite(bytes, 1, size, file) == size && fflush(file) == 0 &&
                   fsync(fileno(file)) == 0 && rename(draft, path) == 0;

    if (!written) {
        complain(folder, path, "write it");
        unlink(draft);
    }
    fclose(file);
    return written;
}

bool data_folder_open(struct data_folder *folder, const char *path, struct reporter *reporter)
{
    *folder = (struct data_folder){.path = path, .reporter = reporter};
    if (strlen(path) > LONGEST_PATH) {
        report(reporter, "the data folder's path is longer than %d characters", LONGEST_PATH);
        return false;
    }
    if (!data_folder_make(folder, ""))
        return false;
    folder->lock = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder->lock < 0)
        return complain(folder, path, "open the data folder");
    if (flock(folder->lock, LOCK_EX | LOCK_NB) == 0)
        return true;
    if (errno == EWOULDBLOCK)
        report(reporter,
               "%s: another turbod is already running on this folder; stop it, or name another "
               "with --data",
               path);
    else
        complain(folder, path, "lock the data folder");
    data_folder_close(folder);
    return false;
}

void data_folder_close(struct data_folder *folder)
{
    close(folder->lock);
}

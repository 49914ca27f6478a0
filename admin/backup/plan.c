#include "admin/backup/plan.h"

#include "admin/mounting.h"
#include "admin/wire.h"
#include "storage/base/alloc.h"
#include "storage/base/host_io.h"
#include "storage/print_store.h"
#include "storage/snapshot.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define CONFIG_NAME "turbod.conf"
#define DATABASE_NAME "turbod.db"

/* As the whole of turbod.conf, this is a fault, and so keeps a daemon from starting. */
static const char unfinished[] = "This backup was not finished. Take another.\n";

__attribute__((format(printf, 3, 4))) static char *path_in(char path[PATH_MAX], const char *folder,
                                                           const char *format, ...)
{
    int length = snprintf(path, PATH_MAX / 2, "%s/", folder);
    va_list values;

    va_start(values, format);
    vsnprintf(path + (length < PATH_MAX / 2 ? length : PATH_MAX / 2), PATH_MAX / 2, format, values);
    va_end(values);
    return path;
}

static bool is_a_drive(const struct backup *backup, const struct stat *status)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        if (backup->drives[drive].path[0] &&
            same_host_file(&backup->drives[drive].identity, status))
            return true;
    return false;
}

/* A copy there would come to hold itself. */
static bool is_within_original(const struct backup *backup)
{
    struct stat data = {0}, status, below = {0};
    int folder = open(backup->target, O_PATH | O_CLOEXEC);
    bool within = false;

    stat(backup->data, &data);
    while (!within && folder >= 0 && fstat(folder, &status) == 0 &&
           !same_host_file(&status, &below)) {
        int parent = openat(folder, "..", O_PATH | O_CLOEXEC);

        within = same_host_file(&status, &data) || is_a_drive(backup, &status);
        below = status;
        close(folder);
        folder = parent;
    }
    if (folder >= 0)
        close(folder);
    return within;
}

static FILE *create(struct backup *backup, const char *path)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);

    if (descriptor >= 0)
        return allocated(fdopen(descriptor, "w"));
    mirror_fail(&backup->mirror, path);
    return NULL;
}

static bool commit(struct backup *backup, FILE *file, const char *path)
{
    bool written = (fflush(file) == 0 && !ferror(file) && fsync(fileno(file)) == 0) ||
                   mirror_fail(&backup->mirror, path);

    fclose(file);
    return written;
}

static bool write_new(struct backup *backup, const char *path, const char *text)
{
    FILE *file = create(backup, path);

    if (file)
        fputs(text, file);
    return file && commit(backup, file, path);
}

static const char *extension_of(const struct backup_drive *drive)
{
    return drive->format[0] ? BACKUP_IMAGE_EXTENSION : "";
}

/* The drive's name in the copy, under either data folder. */
static char *place_of(char path[PATH_MAX], const char *folder, const struct backup *backup,
                      unsigned drive, const char *ending)
{
    return path_in(path, folder, BACKUP_FOLDER "%s%s", 'A' + drive,
                   extension_of(&backup->drives[drive]), ending);
}

static void find_displaced(struct backup *backup)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        char path[PATH_MAX];
        struct stat status;

        backup->drives[drive].displaces =
            backup->drives[drive].path[0] &&
            stat(place_of(path, backup->data, backup, drive, ""), &status) == 0 &&
            !is_a_drive(backup, &status);
    }
}

/* `ending` follows the drive's letter in a name. */
static bool is_part_of(const struct backup_drive *drive, const char *ending)
{
    size_t length = strlen(extension_of(drive));

    if (drive->diskdefs[0] && strcmp(ending, ".diskdefs") == 0)
        return true;
    return drive->path[0] && strncmp(ending, extension_of(drive), length) == 0 &&
           (!ending[length] || (drive->displaces && strcmp(ending + length, BACKUP_ASIDE) == 0));
}

/* These have steps of their own. */
static bool skips(const struct mirror *mirror, const char *copy, const struct stat *source)
{
    static const char *const apart[] = {CONFIG_NAME, DATABASE_NAME, DATABASE_NAME "-wal",
                                        DATABASE_NAME "-shm", WIRE_SOCKET_NAME};
    const struct backup *backup = CONTAINER_OF(mirror, struct backup, mirror);
    const char *name = copy + strlen(backup->target) + 1, *drive = name + strlen("drives/");

    for (size_t i = 0; i < COUNT_OF(apart); i++)
        if (strcmp(name, apart[i]) == 0)
            return true;
    if (strcmp(name, "drives") == 0)
        return !source || !S_ISDIR(source->st_mode);
    if (strncmp(name, "drives/", strlen("drives/")) == 0 && *drive >= 'A' &&
        *drive < 'A' + DRIVE_COUNT && is_part_of(&backup->drives[*drive - 'A'], drive + 1))
        return true;
    return source && is_a_drive(backup, source);
}

void backup_claim(void *argument)
{
    struct backup *backup = argument;
    char path[PATH_MAX];

    find_displaced(backup);
    backup->mirror.skips = skips;
    backup->made = mkdir(backup->target, S_IRWXU) == 0;

    DIR *folder = backup->made || errno == EEXIST ? opendir(backup->target) : NULL;

    if (!folder) {
        if (errno == ENOENT)
            backup->refusal = "is in a folder that does not exist; make that first";
        mirror_fail(&backup->mirror, backup->target);
        return;
    }
    if (strlen(backup->target) >= PATH_MAX / 2 - 1)
        backup->refusal = "is too long a path";
    else if (next_host_entry(folder))
        backup->refusal = "is not empty; name a new folder";
    else if (is_within_original(backup))
        backup->refusal = "is inside the data folder or a drive; name a folder elsewhere";
    closedir(folder);
    if (backup->refusal)
        return;
    /* Of two daemons that find it empty, only one can make this. */
    backup->claimed = write_new(backup, path_in(path, backup->target, CONFIG_NAME), unfinished);
    if (backup->claimed &&
        write_new(backup, path_in(backup->database, backup->target, DATABASE_NAME), "") &&
        mkdir(path_in(path, backup->target, "drives"), S_IRWXU) != 0)
        mirror_fail(&backup->mirror, path);
}

static void update_drive(struct backup *backup, unsigned number)
{
    const struct backup_drive *drive = &backup->drives[number];
    struct mirror *mirror = &backup->mirror;
    char from[PATH_MAX], to[PATH_MAX];

    if (drive->path[0])
        mirror_update(mirror, drive->path, place_of(to, backup->target, backup, number, ""));
    if (drive->diskdefs[0])
        mirror_update(mirror, drive->diskdefs,
                      path_in(to, backup->target, BACKUP_DISKDEFS, 'A' + number));
    if (drive->displaces)
        mirror_update(mirror, place_of(from, backup->data, backup, number, ""),
                      place_of(to, backup->target, backup, number, BACKUP_ASIDE));
}

void backup_pass(void *argument)
{
    struct backup *backup = argument;
    struct mirror *mirror = &backup->mirror;
    int64_t began = time(NULL);

    mirror->files = mirror->bytes = mirror->left_out = 0;
    mirror_update(mirror, backup->data, backup->target);
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        update_drive(backup, drive);
    mirror->since = began - MIRROR_STAMP_SECONDS;
}

void backup_sync(void *argument)
{
    struct backup *backup = argument;
    int folder = open(backup->target, O_RDONLY | O_CLOEXEC);

    if (folder < 0 || syncfs(folder) != 0)
        mirror_fail(&backup->mirror, backup->target);
    if (folder >= 0)
        close(folder);
}

static bool write_config(struct backup *backup, const char *draft)
{
    char path[PATH_MAX];
    FILE *in = fopen(path_in(path, backup->data, CONFIG_NAME), "re");

    if (!in && errno != ENOENT)
        return mirror_fail(&backup->mirror, path);

    FILE *out = create(backup, draft);

    if (out)
        backup_rewrite_config(backup, in, out);
    if (in && ferror(in))
        mirror_fail(&backup->mirror, path);
    if (in)
        fclose(in);
    return out && commit(backup, out, draft);
}

/* A folder's key may be the letter that another is to get, so all step aside before any arrives. */
static int rename_folders(const struct backup *backup, bool arriving)
{
    int error = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT && !error; drive++) {
        const char letter[] = {(char)('A' + drive), '\0'}, aside[] = {*letter, ':', '\0'};
        const char *key = backup->drives[drive].key;

        if (*key && strcmp(key, letter) != 0)
            error = snapshot_rename_folder(backup->database, arriving ? aside : key,
                                           arriving ? letter : aside);
    }
    return error;
}

static void adjust_database(struct backup *backup)
{
    int error = rename_folders(backup, false);

    if (!error)
        error = rename_folders(backup, true);
    for (unsigned printer = 0; printer < PRINTER_COUNT && !error; printer++)
        if (backup->stopped_printers >> printer & 1)
            error = snapshot_stop_printer(backup->database, printer);
    errno = error;
    if (error)
        mirror_fail(&backup->mirror, backup->database);
}

void backup_finish(void *argument)
{
    struct backup *backup = argument;
    char draft[PATH_MAX], path[PATH_MAX];

    unlink(path_in(draft, backup->target, CONFIG_NAME ".new"));
    if (!write_config(backup, draft))
        return;
    adjust_database(backup);
    backup_sync(backup);
    if (!backup->mirror.error && rename(draft, path_in(path, backup->target, CONFIG_NAME)) != 0)
        mirror_fail(&backup->mirror, path);
    backup_sync(backup);
}

void backup_abandon(void *argument)
{
    const struct backup *backup = argument;

    if (backup->claimed)
        mirror_remove(backup->target, false);
    if (backup->made)
        rmdir(backup->target);
}

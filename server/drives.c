#include "server/drives.h"

#include "admin/mounting.h"
#include "storage/image.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

char *drives_folder(const struct config *config, unsigned drive, char name[CONFIG_TEXT_SIZE])
{
    if (config->drives[drive].path[0])
        memcpy(name, config->drives[drive].path, CONFIG_TEXT_SIZE);
    else
        snprintf(name, CONFIG_TEXT_SIZE, "drives/%c", 'A' + drive);
    return name;
}

bool drives_make(const struct data_folder *folder, const struct config *config, unsigned drive)
{
    char name[CONFIG_TEXT_SIZE];

    return config->drives[drive].path[0] ||
           data_folder_make(folder, drives_folder(config, drive, name));
}

static struct volume *open_image(const struct data_folder *folder,
                                 const struct drive_config *config,
                                 const struct folder_options *place)
{
    char diskdefs[PATH_MAX];
    struct image_notes notes;
    struct image_options options = {
        .path = place->path,
        .format = config->format[0] ? config->format : NULL,
        .diskdefs =
            config->diskdefs[0] ? data_folder_path(folder, config->diskdefs, diskdefs) : NULL,
        .read_only = config->read_only,
        .disk = place->disk,
        .reporter = place->reporter,
    };
    struct volume *volume = image_open(&options, &notes);

    if (!volume)
        report(place->reporter, "drive %s: %s: %s; see [drive %s] in %s", place->key, place->path,
               notes.problem, place->key, CONFIG_FILE_NAME);
    else if (notes.problem[0])
        report(place->reporter, "drive %s: %s is read-only: %s", place->key, place->path,
               notes.problem);
    return volume;
}

/* False, with `problem` filled in, if the drive cannot be what `status` describes. */
static bool suits(const struct kernel *kernel, unsigned drive, const struct drive_config *config,
                  const struct stat *status, char problem[PROBLEM_SIZE])
{
    unsigned holder = mounting_holder(kernel, status);
    bool is_folder = S_ISDIR(status->st_mode);

    if (holder < DRIVE_COUNT)
        return refuse(problem, "is drive %c already; give each drive its own %s", 'A' + holder,
                      is_folder ? "folder" : "image");
    if (drive == SYSTEM_DRIVE && (!is_folder || config->read_only))
        return refuse(problem, "must be a folder, and not read_only, to hold the accounts");
    if (is_folder && (config->format[0] || config->diskdefs[0]))
        return refuse(problem, "is a folder; remove its format and diskdefs from %s",
                      CONFIG_FILE_NAME);
    return true;
}

static struct volume *open_drive(const struct kernel *kernel, const struct data_folder *folder,
                                 unsigned drive, const struct drive_config *config,
                                 const struct folder_options *place)
{
    char problem[PROBLEM_SIZE];
    struct stat status;

    if (stat(place->path, &status) != 0) {
        report(place->reporter, "drive %s: %s: %s; make the folder, or correct [drive %s] in %s",
               place->key, place->path, strerror(errno), place->key, CONFIG_FILE_NAME);
        return NULL;
    }
    if (!suits(kernel, drive, config, &status, problem)) {
        report(place->reporter, "drive %s: %s %s", place->key, place->path, problem);
        return NULL;
    }
    if (!S_ISDIR(status.st_mode))
        return open_image(folder, config, place);

    struct volume *volume = folder_open(place);

    if (volume)
        volume->read_only = config->read_only;
    return volume;
}

unsigned drives_mount(struct kernel *kernel, const struct data_folder *folder,
                      const struct config *config, struct folder_options options)
{
    unsigned count = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        char name[CONFIG_TEXT_SIZE], path[PATH_MAX], key[] = {(char)('A' + drive), '\0'};

        drives_folder(config, drive, name);
        if (!config->drives[drive].required && !data_folder_has(folder, name))
            continue;
        options.path = data_folder_path(folder, name, path);
        options.key = key;

        struct volume *volume = open_drive(kernel, folder, drive, &config->drives[drive], &options);

        if (!volume)
            return 0;
        kernel_mount(kernel, drive, volume);
        count++;
    }
    return count;
}

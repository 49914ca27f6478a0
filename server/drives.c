#include "server/drives.h"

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

/* A folder under two letters would have two sets of locks and attributes. */
static bool check_folder(struct reporter *reporter, const char *path, unsigned drive,
                         struct stat seen[DRIVE_COUNT])
{
    if (stat(path, &seen[drive]) != 0) {
        report(reporter, "drive %c: %s: %s; make the folder, or correct [drive %c] in %s",
               'A' + drive, path, strerror(errno), 'A' + drive, CONFIG_FILE_NAME);
        return false;
    }
    for (unsigned other = 0; other < drive; other++) {
        if (seen[other].st_dev == seen[drive].st_dev && seen[other].st_ino == seen[drive].st_ino) {
            report(reporter, "drive %c: %s is drive %c already; give each drive its own folder",
                   'A' + drive, path, 'A' + other);
            return false;
        }
    }
    return true;
}

unsigned drives_mount(struct kernel *kernel, const struct data_folder *folder,
                      const struct config *config, struct folder_options options)
{
    struct stat seen[DRIVE_COUNT] = {0};
    unsigned count = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        char name[CONFIG_TEXT_SIZE], path[PATH_MAX], key[] = {(char)('A' + drive), '\0'};

        drives_folder(config, drive, name);
        if (!config->drives[drive].required && !data_folder_has(folder, name))
            continue;
        options.path = data_folder_path(folder, name, path);
        options.key = key;

        struct volume *volume =
            check_folder(options.reporter, path, drive, seen) ? folder_open(&options) : NULL;

        if (!volume)
            return 0;
        kernel_mount(kernel, drive, volume);
        count++;
    }
    return count;
}

#include "admin/letters.h"
#include "server/settings.h"

static const struct setting drive_settings[] = {
    {"path", &value_text, offsetof(struct drive_config, path),
     "A folder or a disk image that exists. A relative path starts from the data folder."},
    {"format", &value_text, offsetof(struct drive_config, format),
     "The image's format, such as ibm-3740. Empty goes by its size."},
    {"diskdefs", &value_text, offsetof(struct drive_config, diskdefs),
     "A cpmtools diskdefs file that has that format."},
    {"read_only", &value_switch, offsetof(struct drive_config, read_only),
     "Whether to let nobody change the drive."},
    {0},
};

static void *find_drive(struct config *config, const char *name)
{
    int drive = letter_number(name);

    if (drive < 0)
        return NULL;
    config->drives[drive].required = true;
    return &config->drives[drive];
}

const struct section drive_section = {
    .kind = "drive",
    .example = "C",
    .naming = "needs a letter from A to P",
    .help = "Each of the folders drives/A to drives/P that exists is a drive.\n"
            "A section like this one puts a drive in another folder, or in a disk image.",
    .settings = drive_settings,
    .optional = true,
    .find = find_drive,
};

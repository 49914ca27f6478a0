#include "admin/mounting.h"

#include "storage/folder.h"
#include "storage/image.h"

bool same_host_file(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

bool mounting_identify(struct volume *volume, struct stat *status)
{
    return fstat(volume->disk ? image_descriptor(volume) : folder_descriptor(volume), status) == 0;
}

static bool holds(struct volume *volume, const struct stat *status)
{
    struct stat own;

    return mounting_identify(volume, &own) && same_host_file(&own, status);
}

unsigned mounting_holder(const struct kernel *kernel, const struct stat *status)
{
    unsigned drive = 0;

    while (drive < DRIVE_COUNT &&
           !(kernel_volume(kernel, drive) && holds(kernel_volume(kernel, drive), status)))
        drive++;
    return drive;
}

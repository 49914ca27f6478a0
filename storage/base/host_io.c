#include "storage/base/host_io.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

int write_fully(int file, const void *bytes, size_t size, off_t offset)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = pwrite(file, (const char *)bytes + done, size - done, offset + (off_t)done);

        if (count == 0)
            errno = ENOSPC;
        if (count <= 0)
            return errno;
        done += (size_t)count;
    }
    return 0;
}

const struct dirent *next_host_entry(DIR *folder)
{
    const struct dirent *entry;

    errno = 0;
    while ((entry = readdir(folder)))
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            break;
    return entry;
}

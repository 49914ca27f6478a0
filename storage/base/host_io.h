/* Host calls that must be repeated until they are done. */
#ifndef STORAGE_BASE_HOST_IO_H
#define STORAGE_BASE_HOST_IO_H

#include <dirent.h>
#include <sys/types.h>

/* As pwrite(), but all of it. Returns 0, or else errno, and part may have been written. */
int write_fully(int file, const void *bytes, size_t size, off_t offset);

/* As readdir(), but without "." and "..". At the end errno is 0, unless that came early. */
const struct dirent *next_host_entry(DIR *folder);

#endif

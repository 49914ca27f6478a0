/* A sorted list of file names, with their attributes. It is kept at the start of free memory. */
#ifndef PROGRAMS_LIB_DIRECTORY_H
#define PROGRAMS_LIB_DIRECTORY_H

#include "sessions/programs/lib/file.h"

#define directory_name(index) (free_memory + (size_t)(index)*FILE_NAME_LENGTH)

/*
 * Lists the files that match, and leaves at least a record of free memory after the last. Fails
 * with a message if they are too many.
 */
bool directory_read(const struct file *pattern, uint16_t *count);

void directory_sort(uint16_t count);

#endif

/* Host files for tests. Any error fails the test, and every path returned is for free(). */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "tests/support/bytes.h"

/* A new, empty folder under $TMPDIR. */
char *temp_folder_make(void);
/* Removes the folder with all that is in it, and frees `folder`. */
void temp_folder_remove(char *folder);

char *source_path(const char *name);
char *build_path(const char *name);
/* The file under $TURBOD_SOFTWARE. Skips the test if it is not there. */
char *software_path(const char *name);

/* These take a folder and a path within it. Those that write make the folders on the way. */
void host_write(const char *folder, const char *name, const void *data, size_t size);
void host_write_text(const char *folder, const char *name, const char *text);
void host_append(const char *folder, const char *name, const void *data, size_t size);
void host_copy_in(const char *folder, const char *name, const char *original);
void host_remove(const char *folder, const char *name);
bool host_exists(const char *folder, const char *name);
struct bytes host_read(const char *folder, const char *name);

/* All of an open file, from its start. */
struct bytes host_read_descriptor(int fd);

#endif

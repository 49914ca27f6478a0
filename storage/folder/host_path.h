/*
 * Where a file lies in its folder: "USER/NAME.TYP". The host's letters may be in any case, so a
 * lower-case letter in the guest's name is written %XX, as is whatever a path cannot hold.
 */
#ifndef STORAGE_FOLDER_HOST_PATH_H
#define STORAGE_FOLDER_HOST_PATH_H

#include "storage/file_name.h"

struct host_path {
    char text[sizeof "31/." + FILE_NAME_LENGTH * (sizeof "%XX" - 1)];
};

struct host_path host_path_of_library(unsigned user);

/* The canonical spelling, in upper case, of a valid name. */
struct host_path host_path_of(const struct file_name *name);

struct host_path host_path_lowered(struct host_path path);

/* False unless `text` is, but for its case, the canonical spelling of some file's path. */
bool host_path_parse(const char *text, struct file_name *name);

#endif

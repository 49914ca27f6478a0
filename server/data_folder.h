/* The data folder, and the host files in it. Each function reports why it fails. */
#ifndef SERVER_DATA_FOLDER_H
#define SERVER_DATA_FOLDER_H

#include "storage/base/report.h"

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

struct data_folder {
    const char *path;
    struct reporter *reporter;
    int lock;
};

/* Makes it if need be, and locks it against another daemon. `path` must outlast it. */
bool data_folder_open(struct data_folder *folder, const char *path, struct reporter *reporter);
void data_folder_close(struct data_folder *folder);

/* In all of these, `name` is a path from the data folder, or an absolute one. */

/* Returns `path`. */
char *data_folder_path(const struct data_folder *folder, const char *name, char path[PATH_MAX]);

bool data_folder_has(const struct data_folder *folder, const char *name);

/* Makes a folder, and those on the way to it. */
bool data_folder_make(const struct data_folder *folder, const char *name);

/* The file appears whole or not at all, even if the power fails. */
bool data_folder_write(const struct data_folder *folder, const char *name, const char *bytes,
                       size_t size);

#endif

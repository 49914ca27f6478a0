/* Which host folder or image is which drive. */
#ifndef SERVER_DRIVES_H
#define SERVER_DRIVES_H

#include "server/config.h"
#include "server/data_folder.h"
#include "storage/folder.h"

/* The drive's folder, as a name in the data folder. Returns `name`. */
char *drives_folder(const struct config *config, unsigned drive, char name[CONFIG_TEXT_SIZE]);

/* Makes the drive's folder, unless the configuration names another. */
bool drives_make(const struct data_folder *folder, const struct config *config, unsigned drive);

/* Mounts them all, each with `options` but for its path and key. Returns how many, or 0. */
unsigned drives_mount(struct kernel *kernel, const struct data_folder *folder,
                      const struct config *config, struct folder_options options);

#endif

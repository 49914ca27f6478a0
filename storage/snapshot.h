/* Changes to a copy from database_snapshot(). They wait for the disk, and return 0 or EIO. */
#ifndef STORAGE_SNAPSHOT_H
#define STORAGE_SNAPSHOT_H

/* Gives a folder's attributes to another key, in place of that key's own. */
int snapshot_rename_folder(const char *path, const char *key, const char *new_key);

int snapshot_stop_printer(const char *path, unsigned printer);

#endif

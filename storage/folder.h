/* A volume kept in a host folder, as FOLDER/USER/NAME.TYP. */
#ifndef STORAGE_FOLDER_H
#define STORAGE_FOLDER_H

#include "storage/base/report.h"
#include "storage/database.h"
#include "storage/volume.h"

struct folder_options {
    const char *path;
    const char *key; /* Names the folder in the database, wherever the data folder moves: "A". */
    struct database *database;
    struct job_queue *disk; /* Where fsync runs. */
    struct reporter *reporter;
};

/* Only at start-up, since it waits for the database. NULL, having reported why, on failure. */
struct volume *folder_open(const struct folder_options *options);

/*
 * The same on the live system. The volume may be used once `completion` has come without an error,
 * and destroyed once it has come at all. It does not come after NULL.
 */
struct volume *folder_open_live(const struct folder_options *options,
                                struct completion *completion);

/* The open folder of a volume from either, to tell which it is. */
int folder_descriptor(struct volume *volume);

/* As in its options. */
const char *folder_key(struct volume *volume);

#endif

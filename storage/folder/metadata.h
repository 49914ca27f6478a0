/* What a folder cannot hold about its files. It lives in memory, and is saved in the database. */
#ifndef STORAGE_FOLDER_METADATA_H
#define STORAGE_FOLDER_METADATA_H

#include "storage/base/table.h"
#include "storage/database.h"
#include "storage/volume.h"

#include <sys/queue.h>

/* All zero for most files, which then take no room. */
struct file_facts {
    uint16_t attributes;
    uint8_t last_record_bytes;
    int64_t size;    /* `last_record_bytes` counts only while the host file is this long. */
    int64_t created; /* 0 while the host file's own time says it. */
    int64_t archived;
    uint8_t extra[FILE_EXTRA_SIZE];
};

struct metadata {
    struct database *database;
    char *key;
    struct table entries;
    TAILQ_HEAD(, metadata_entry) unsaved;
    bool changed; /* For the caller to clear. */
};

void metadata_init(struct metadata *metadata, struct database *database, const char *key);
void metadata_free(struct metadata *metadata);

/* It belongs to the database's thread until the completion. */
void metadata_load(struct metadata *metadata, struct completion *completion);

/* Only at start-up. False, having reported why, if it failed. */
bool metadata_load_now(struct metadata *metadata);

struct file_facts metadata_get(const struct metadata *metadata, const struct file_name *name);

/* Saved at once unless the database is behind, so that a busy program cannot flood it. */
void metadata_set(struct metadata *metadata, const struct file_name *name, struct file_facts facts);

/* Queues what was held back, leaving the database room for others. False if some is left. */
bool metadata_save(struct metadata *metadata);

#endif

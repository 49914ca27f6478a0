/* Brings a folder's changes to the medium, in one round at a time on the disk's job queue. */
#ifndef STORAGE_FOLDER_SYNC_H
#define STORAGE_FOLDER_SYNC_H

#include "storage/base/waiters.h"
#include "storage/folder/directory.h"
#include "storage/folder/metadata.h"

struct sync_round {
    int root;
    int descriptors[CACHE_MAX_FILES];
    size_t count;
    struct doomed doomed;
    uint32_t libraries;
    bool whole_disk;
    int error;
};

struct syncer {
    struct directory *directory;
    struct metadata *metadata;
    struct job_queue *disk;
    struct waiters current, next;
    bool running;
    int last_error;
    struct completion committed;
    struct job job;
    struct sync_round round; /* The job's, while it runs. */
};

void syncer_init(struct syncer *syncer, struct directory *directory, struct metadata *metadata,
                 struct job_queue *disk);

/* `completion` may be NULL. Submits no job when nothing has changed. */
void syncer_request(struct syncer *syncer, struct completion *completion);

#endif

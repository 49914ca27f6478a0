#include "storage/folder/sync.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static void note(struct sync_round *round, int result)
{
    if (result != 0 && errno != EINVAL) /* Some file systems cannot sync a folder. */
        round->error = errno;
}

static void sync_library(struct sync_round *round, unsigned user)
{
    struct host_path path = host_path_of_library(user);
    int library = openat(round->root, path.text, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);

    if (library < 0) {
        round->whole_disk = true;
        return;
    }
    note(round, fsync(library));
    close(library);
}

static void run_round(struct job *job)
{
    struct sync_round *round = &CONTAINER_OF(job, struct syncer, job)->round;

    doomed_close(&round->doomed);
    for (size_t i = 0; i < round->count; i++) {
        if (!round->whole_disk)
            note(round, fdatasync(round->descriptors[i]));
        close(round->descriptors[i]);
    }
    for (unsigned user = 0; user < USER_COUNT && !round->whole_disk; user++) {
        if (round->libraries >> user & 1)
            sync_library(round, user);
    }
    if (round->whole_disk)
        note(round, syncfs(round->root));
    else if (round->libraries)
        note(round, fsync(round->root));
}

static bool has_changes(const struct syncer *syncer)
{
    const struct directory *directory = syncer->directory;

    return directory->changed || directory->cache->dirty || syncer->metadata->changed;
}

static void start_round(struct syncer *syncer)
{
    struct cache *cache = syncer->directory->cache;
    struct sync_round *round = &syncer->round;

    *round = (struct sync_round){.root = cache->root, .libraries = syncer->directory->changed};
    round->count = cache_take_dirty(cache, round->descriptors);
    round->doomed = cache->doomed;
    cache->doomed.count = 0;
    round->whole_disk = cache->lost_dirty;
    cache->lost_dirty = false;
    syncer->directory->changed = 0;
    syncer->current = syncer->next;
    syncer->next = (struct waiters){0};
    syncer->running = true;
    syncer->disk->submit(syncer->disk, &syncer->job);
}

/* The last completion may destroy the volume, so nothing follows it. */
static void finish_round(struct syncer *syncer, int error)
{
    struct waiters finished = syncer->current;

    syncer->current = (struct waiters){0};
    syncer->running = false;
    if (syncer->next.count)
        start_round(syncer);
    waiters_complete(&finished, error);
}

static void metadata_committed(struct completion *completion, int error)
{
    struct syncer *syncer = CONTAINER_OF(completion, struct syncer, committed);

    finish_round(syncer, syncer->round.error ? syncer->round.error : error);
}

static void files_synced(struct job *job)
{
    struct syncer *syncer = CONTAINER_OF(job, struct syncer, job);
    struct metadata *metadata = syncer->metadata;
    int error = syncer->round.error;

    if (error && error != syncer->last_error)
        report(syncer->directory->reporter, "%s: recent writes may not have reached the disk: %s",
               syncer->directory->path, strerror(error));
    syncer->last_error = error;
    if (!metadata->changed) {
        finish_round(syncer, error);
        return;
    }
    metadata->changed = !metadata_save(metadata);
    database_flush(metadata->database, &syncer->committed);
}

void syncer_init(struct syncer *syncer, struct directory *directory, struct metadata *metadata,
                 struct job_queue *disk)
{
    *syncer = (struct syncer){
        .directory = directory,
        .metadata = metadata,
        .disk = disk,
        .committed.done = metadata_committed,
        .job = {.work = run_round, .done = files_synced},
    };
}

void syncer_request(struct syncer *syncer, struct completion *completion)
{
    waiters_add(&syncer->next, completion);
    if (syncer->running)
        return;
    if (has_changes(syncer))
        start_round(syncer);
    else
        waiters_complete(&syncer->next, 0);
}

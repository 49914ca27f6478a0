#include "storage/image/state.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    COMPLAINT_SECONDS = 60
};

struct sync_job {
    struct job job;
    struct image *image;
    struct completion *completion;
    int descriptor; /* -1 if it only waits for the syncs before it. */
    int error;
};

struct image *image_of(struct volume *volume)
{
    return CONTAINER_OF(volume, struct image, volume);
}

/* A program may fail in a loop, so it is once a minute at most. */
static void complain(struct image *image, const char *what, const char *why)
{
    time_t now = time(NULL);

    if (!image->reporter || now - image->last_complaint < COMPLAINT_SECONDS)
        return;
    image->last_complaint = now;
    report(image->reporter, "%s: %s: %s", image->path, what, why);
}

enum volume_status image_status(struct image *image, int error)
{
    if (!error)
        return VOLUME_OK;
    complain(image, "cannot transfer a sector", strerror(error));
    return error == ENOSPC || error == EDQUOT || error == EFBIG ? VOLUME_FULL : VOLUME_IO_ERROR;
}

enum volume_status image_enter(struct image *image)
{
    if (!image->directory.stale)
        return VOLUME_OK;
    int error = survey_take(&image->survey, &image->directory, &image->map);

    image->prepared = false;
    if (!error)
        block_map_merge_copy(&image->map);
    return image_status(image, error);
}

enum volume_status image_find(struct image *image, const struct file_name *name,
                              struct image_file **file)
{
    enum volume_status status = image_enter(image);

    *file = file_name_is_raw(name) ? NULL : table_find(&image->directory.files, name);
    if (status != VOLUME_OK)
        return status;
    return *file ? VOLUME_OK : VOLUME_NOT_FOUND;
}

enum volume_status image_prepare(struct image *image)
{
    if (image->volume.read_only)
        return VOLUME_READ_ONLY;
    if (image->survey.faults) {
        complain(image, "no file can change until the directory is mended", image->survey.damage);
        return VOLUME_READ_ONLY;
    }
    if (image->prepared)
        return VOLUME_OK;
    int error = survey_drop_twins(&image->directory);

    if (!error && !image->survey.anchored)
        error = block_map_install(&image->map);
    if (!error)
        error = block_map_store(&image->map);
    image->prepared = !error;
    return image_status(image, error);
}

static void run_sync(struct job *job)
{
    struct sync_job *sync = CONTAINER_OF(job, struct sync_job, job);

    if (sync->descriptor >= 0 && fdatasync(sync->descriptor) != 0)
        sync->error = errno;
}

/* The completion may destroy the volume, so nothing follows it. */
static void finish_sync(struct job *job)
{
    struct sync_job *sync = CONTAINER_OF(job, struct sync_job, job);
    struct completion *completion = sync->completion;
    struct image *image = sync->image;

    if (sync->descriptor >= 0)
        image->sync_error = sync->error;
    if (sync->error)
        complain(image, "recent writes may not have reached the disk", strerror(sync->error));
    image->syncs_under_way--;
    free(sync);
    if (completion)
        completion->done(completion, image->sync_error);
}

void image_sync(struct volume *volume, struct completion *completion)
{
    struct image *image = image_of(volume);

    if (image->medium.dirty || (completion && image->syncs_under_way)) {
        struct sync_job *sync = allocate(sizeof *sync);

        *sync =
            (struct sync_job){.job = {.work = run_sync, .done = finish_sync},
                              .image = image,
                              .completion = completion,
                              .descriptor = image->medium.dirty ? image->medium.descriptor : -1};
        image->medium.dirty = false;
        image->syncs_under_way++;
        image->disk->submit(image->disk, &sync->job);
    } else if (completion) {
        completion->done(completion, 0);
    }
}

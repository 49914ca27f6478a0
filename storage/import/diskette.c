/* The files of a diskette, by way of a raw image of its tracks. */
#include "storage/base/alloc.h"
#include "storage/image/entry.h"
#include "storage/import/floppy.h"
#include "storage/import/readers.h"
#include "storage/import/trsdos.h"

#include <stdlib.h>
#include <string.h>

struct shape {
    unsigned cylinders, heads;
    const struct track *model; /* Of the commonest kind. A boot track is often of another. */
};

static bool recognizes(struct span input)
{
    return floppy_type(input) != NULL;
}

static unsigned count_alike(const struct floppy *floppy, const struct track *model)
{
    unsigned count = 0;

    for (unsigned cylinder = 0; cylinder < FLOPPY_CYLINDERS; cylinder++)
        count += floppy->tracks[cylinder]->sectors == model->sectors &&
                 floppy->tracks[cylinder]->sector_size == model->sector_size;
    return count;
}

static struct shape shape_of(const struct floppy *floppy)
{
    struct shape shape = {.heads = 1};

    for (unsigned cylinder = 0; cylinder < FLOPPY_CYLINDERS; cylinder++) {
        const struct track *front = floppy->tracks[cylinder];

        if (front[1].sectors > 0)
            shape.heads = FLOPPY_HEADS;
        if (front->sectors == 0)
            continue;
        shape.cylinders = cylinder + 1;
        if (!shape.model || count_alike(floppy, front) > count_alike(floppy, shape.model))
            shape.model = front;
    }
    return shape;
}

/* A lost sector looks freshly formatted, but for a byte in each of the twin's records. */
static unsigned lay_track(const struct track *track, const struct track *model, uint8_t *raw,
                          uint8_t *twin)
{
    size_t size = model->sector_size;
    unsigned lost = 0, first = track->sectors < model->sectors ? model->first : track->first;

    for (unsigned i = 0; i < model->sectors; i++, raw += size, twin += size) {
        const uint8_t *sector = track->sector_size == size ? track_sector(track, first + i) : NULL;

        if (sector)
            memcpy(raw, sector, size);
        else
            memset(raw, ENTRY_FREE, size);
        memcpy(twin, raw, size);
        for (size_t at = 1; !sector && at < size; at += RECORD_SIZE)
            twin[at] = 0;
        lost += !sector;
    }
    return lost;
}

static bool read_as_cpm(struct import *import, const struct floppy *floppy)
{
    struct shape shape = shape_of(floppy);

    if (!shape.model)
        return refuse(import->problem, "the diskette image has no tracks");

    size_t track_size = (size_t)shape.model->sectors * shape.model->sector_size;
    size_t size = track_size * shape.cylinders * shape.heads;
    uint8_t *raw = allocate(2 * size + 1), *twin = raw + size;
    unsigned lost = 0;

    for (size_t i = 0; i * track_size < size; i++) {
        const struct track *track = &floppy->tracks[i / shape.heads][i % shape.heads];
        unsigned count = lay_track(track, shape.model, raw + i * track_size, twin + i * track_size);

        if (i >= shape.heads || track->sector_size == shape.model->sector_size)
            lost += count;
    }
    if (lost > 0)
        refuse(import->problem, "%u of its sectors cannot be read, so files may be missing", lost);

    bool accepted = disk_read(import, (struct span){raw, size}, twin);

    free(raw);
    return accepted;
}

static bool read_diskette(struct import *import, const char *name, struct span input)
{
    struct floppy *floppy = floppy_decode(input, import->problem);
    bool accepted =
        floppy && (!import->format && trsdos_recognizes(floppy) ? trsdos_read(import, floppy)
                                                                : read_as_cpm(import, floppy));

    (void)name;
    free(floppy);
    return accepted;
}

const struct reader reader_floppy = {recognizes, read_diskette};

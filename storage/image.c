#include "storage/image.h"

#include "storage/base/alloc.h"
#include "storage/image/state.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static struct image *new_image(const struct image_options *options, struct image_notes *notes)
{
    struct image *image = allocate(sizeof *image);

    *notes = (struct image_notes){0};
    image->volume = (struct volume){.ops = &image_volume_ops,
                                    .disk = &image_disk_ops,
                                    .read_only = options->read_only || options->bytes};
    image->volume.path = image->path = duplicate(options->path);
    image->diskdefs = options->diskdefs ? duplicate(options->diskdefs) : NULL;
    image->disk = options->disk;
    image->medium =
        (struct medium){.descriptor = -1, .bytes = options->bytes, .size = options->size};
    return image;
}

/* The lock keeps two daemons from allocating the same blocks. */
static bool open_file(struct image *image, char problem[PROBLEM_SIZE])
{
    struct medium *medium = &image->medium;
    bool *read_only = &image->volume.read_only;
    const char *fault;
    struct stat status;

    medium->descriptor = open_regular_file(image->path, !*read_only, &fault);
    if (medium->descriptor < 0 && (errno == EACCES || errno == EPERM || errno == EROFS)) {
        refuse(problem, "the file cannot be written: %s", fault);
        *read_only = true;
        medium->descriptor = open_regular_file(image->path, false, &fault);
    }
    if (medium->descriptor < 0 || fstat(medium->descriptor, &status) != 0)
        return refuse(problem, "%s", fault ? fault : strerror(errno));
    if (flock(medium->descriptor, (*read_only ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0 &&
        errno == EWOULDBLOCK)
        return refuse(problem, "it is mounted, or another program has locked it; eject it first");
    medium->size = (uint64_t)status.st_size;
    return true;
}

static bool choose_format(struct image *image, const struct image_options *options,
                          struct image_notes *notes)
{
    struct disk_format *format = &image->medium.format;

    if (options->format ? !format_named(format, options->format, options->diskdefs, notes->problem)
                        : !format_sized(format, image->medium.size, notes->problem))
        return false;
    memcpy(notes->format, format->name, sizeof notes->format);
    image_directory_init(&image->directory, &image->medium);
    block_map_init(&image->map, &image->directory);
    return true;
}

/* False if it is no disk of that format. One that is damaged becomes read-only. */
static bool judge(struct image *image, char problem[PROBLEM_SIZE])
{
    const struct medium *medium = &image->medium;
    const struct disk_format *format = &medium->format;
    const struct survey *survey = &image->survey;

    if (!medium_holds(medium, format->first_record, image_directory_records(&image->directory)))
        return refuse(problem, "it is truncated, or not %s: it ends before the directory does",
                      format->name);
    if (image_enter(image) != VOLUME_OK)
        return refuse(problem, "its directory cannot be read");
    if (survey->senseless > survey->sound)
        return refuse(problem,
                      "it is not a CP/M disk of format %s: %u of %u directory entries make no "
                      "sense; name its format, if it has another",
                      format->name, survey->senseless, format->geometry.directory_entries);
    if (survey->faults)
        refuse(problem, "%s; %u damaged %s in all", survey->damage, survey->faults,
               survey->faults == 1 ? "entry" : "entries");
    else if (format->fills_file && medium->size > format_end(format))
        refuse(problem, "it is %" PRIu64 " bytes longer than %s, so its format may be another",
               medium->size - format_end(format), format->name);
    image->volume.read_only |= problem[0] != '\0';
    return true;
}

struct volume *image_open(const struct image_options *options, struct image_notes *notes)
{
    struct image *image = new_image(options, notes);

    if ((options->bytes || open_file(image, notes->problem)) &&
        choose_format(image, options, notes) && judge(image, notes->problem)) {
        image->reporter = options->reporter;
        return &image->volume;
    }
    image->volume.ops->destroy(&image->volume);
    return NULL;
}

/* Only the directory is written, so a large disk takes no room on the host until it is used. */
static int write_empty_disk(struct image *image)
{
    struct medium *medium = &image->medium;
    const struct volume_geometry *geometry = &medium->format.geometry;

    medium->size = format_end(&medium->format);
    if (ftruncate(medium->descriptor, (off_t)medium->size) != 0)
        return errno;
    int error = medium_fill(medium, medium->format.first_record,
                            geometry->directory_blocks << geometry->block_shift, ENTRY_FREE);

    if (!error)
        error = survey_take(&image->survey, &image->directory, &image->map);
    if (!error)
        error = block_map_install(&image->map);
    if (!error && fsync(medium->descriptor) != 0)
        error = errno;
    return error;
}

static bool make_file(struct image *image, char problem[PROBLEM_SIZE])
{
    image->medium.descriptor =
        open(image->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    if (image->medium.descriptor < 0)
        return refuse(problem, "%s",
                      errno == EEXIST ? "it exists already; choose another name, or remove it"
                                      : strerror(errno));
    int error = write_empty_disk(image);

    if (!error)
        return true;
    unlink(image->path);
    return refuse(problem, "%s", strerror(error));
}

bool image_create(const struct image_options *options, struct image_notes *notes)
{
    struct image *image = new_image(options, notes);
    bool made = choose_format(image, options, notes) && make_file(image, notes->problem);

    image->volume.ops->destroy(&image->volume);
    return made;
}

const char *image_format(struct volume *volume)
{
    return image_of(volume)->medium.format.name;
}

const char *image_diskdefs(struct volume *volume)
{
    return image_of(volume)->diskdefs;
}

int image_descriptor(struct volume *volume)
{
    return image_of(volume)->medium.descriptor;
}

/*
 * libdsk reads only files, and trusts what is in them. So it runs in a child process with limits,
 * in a temporary folder, and hands back the tracks in shared memory.
 */
#include "storage/import/floppy.h"

#include "storage/base/alloc.h"

#include <string.h>

const char *floppy_type(struct span input)
{
    static const struct {
        char magic[5];
        size_t length;
        const char *type;
    } kinds[] = {{"IMD ", 4, "imd"}, {"TD\0", 3, "tele"}, {"td\0", 3, "tele"}};

    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (input.size >= kinds[i].length &&
            memcmp(input.bytes, kinds[i].magic, kinds[i].length) == 0)
            return kinds[i].type;
    return NULL;
}

const uint8_t *track_sector(const struct track *track, unsigned number)
{
    size_t index = number - track->first;

    return index < track->sectors && track->sound[index] ? track->bytes + index * track->sector_size
                                                         : NULL;
}

#ifdef HAVE_FLOPPIES

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <libdsk.h>

#define INPUT_NAME "./input"

enum {
    MAX_SECONDS = 10, /* Of the processor's. */
    MAX_FILE_SIZE = 32 << 20,
};

struct result {
    struct floppy floppy;
    bool finished;
    char problem[PROBLEM_SIZE];
};

/* libdsk finds a track only at the rate and density at which it was recorded. */
static dsk_psect_t find_sectors(DSK_PDRIVER disk, DSK_GEOMETRY *geometry, unsigned cylinder,
                                unsigned head, DSK_FORMAT **ids)
{
    for (int rate = RATE_HD; rate <= RATE_ED; rate++) {
        for (int mode = RECMODE_MFM; mode <= RECMODE_FM; mode++) {
            dsk_psect_t count = 0;
            DSK_FORMAT any;

            geometry->dg_datarate = (dsk_rate_t)rate;
            geometry->dg_fm = mode;
            if (dsk_psecid(disk, geometry, cylinder, head, &any) == DSK_ERR_OK &&
                dsk_ptrackids(disk, geometry, cylinder, head, &count, ids) == DSK_ERR_OK && count)
                return count;
        }
    }
    return 0;
}

static void read_track(DSK_PDRIVER disk, unsigned cylinder, unsigned head, struct track *track)
{
    DSK_GEOMETRY geometry = {.dg_cylinders = FLOPPY_CYLINDERS,
                             .dg_heads = FLOPPY_HEADS,
                             .dg_sectors = TRACK_MAX_SECTORS,
                             .dg_secsize = RECORD_SIZE,
                             .dg_noskip = true};
    DSK_FORMAT *ids = NULL;
    dsk_psect_t count = find_sectors(disk, &geometry, cylinder, head, &ids);

    if (count == 0)
        return;

    size_t size = geometry.dg_secsize = ids->fmt_secsize;

    track->first = ids->fmt_sector;
    track->sector_size = (unsigned)size;
    for (const DSK_FORMAT *id = ids; id < ids + count; id++)
        if (id->fmt_sector < track->first)
            track->first = id->fmt_sector;
    for (const DSK_FORMAT *id = ids; id < ids + count; id++) {
        unsigned index = id->fmt_sector - track->first;

        if (index >= TRACK_MAX_SECTORS || id->fmt_secsize != size ||
            size > TRACK_MAX_SIZE / (index + 1))
            continue;
        if (index >= track->sectors)
            track->sectors = index + 1;
        track->sound[index] =
            dsk_xread(disk, &geometry, track->bytes + index * size, cylinder, head,
                      id->fmt_cylinder, id->fmt_head, id->fmt_sector, size, NULL) == DSK_ERR_OK;
    }
    dsk_free(ids);
}

static void confine(void)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
    int nowhere = open("/dev/null", O_WRONLY);

    for (size_t i = 0; i < COUNT_OF(faults); i++)
        signal(faults[i], SIG_DFL);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CPU, &(struct rlimit){MAX_SECONDS, MAX_SECONDS});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){MAX_FILE_SIZE, MAX_FILE_SIZE});
}

static bool decode_in_child(struct span input, const char *folder, struct result *result)
{
    FILE *file = chdir(folder) == 0 ? fopen(INPUT_NAME, "wb") : NULL;
    bool written = file && fwrite(input.bytes, 1, input.size, file) == input.size;
    DSK_PDRIVER disk;

    if (!file || fclose(file) != 0 || !written || setenv("TMPDIR", ".", true) != 0)
        return refuse(result->problem, "no temporary copy can be made: %s", strerror(errno));
    if (dsk_open(&disk, INPUT_NAME, floppy_type(input), NULL) != DSK_ERR_OK)
        return refuse(result->problem, "the diskette image is truncated or damaged");
    for (unsigned cylinder = 0; cylinder < FLOPPY_CYLINDERS; cylinder++)
        for (unsigned head = 0; head < FLOPPY_HEADS; head++)
            read_track(disk, cylinder, head, &result->floppy.tracks[cylinder][head]);
    return true;
}

static void remove_folder(const char *path)
{
    DIR *folder = opendir(path);

    for (struct dirent *entry; folder && (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    if (folder)
        closedir(folder);
    rmdir(path);
}

static void run_child(struct span input, struct result *result)
{
    const char *temporary = getenv("TMPDIR");
    char folder[PATH_MAX];

    snprintf(folder, sizeof folder, "%s/turboctl.XXXXXX", temporary ? temporary : "/tmp");
    if (!mkdtemp(folder)) {
        refuse(result->problem, "%s: %s; set TMPDIR", folder, strerror(errno));
        return;
    }
    refuse(result->problem, "the diskette image is damaged: libdsk fails on it");

    pid_t child = fork();

    if (child == 0) {
        confine();
        result->finished = decode_in_child(input, folder, result);
        _exit(EXIT_SUCCESS);
    }
    if (child < 0)
        refuse(result->problem, "no process can be started to read it: %s", strerror(errno));
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    remove_folder(folder);
}

struct floppy *floppy_decode(struct span input, char problem[PROBLEM_SIZE])
{
    struct result *result =
        mmap(NULL, sizeof *result, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    struct floppy *floppy = NULL;

    result = allocated(result == MAP_FAILED ? NULL : result);
    run_child(input, result);
    if (result->finished)
        floppy = memcpy(allocate(sizeof *floppy), &result->floppy, sizeof *floppy);
    else
        refuse(problem, "%.*s", PROBLEM_SIZE - 1, result->problem);
    munmap(result, sizeof *result);
    return floppy;
}

#else

struct floppy *floppy_decode(struct span input, char problem[PROBLEM_SIZE])
{
    (void)input;
    refuse(problem, "this turboctl was built without libdsk; convert it to a raw image");
    return NULL;
}

#endif

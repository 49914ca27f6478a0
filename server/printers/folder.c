/* A folder with a file for each job. */
#include "server/printers/drivers.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    STEM_SIZE = 48,
    NAME_SIZE = 96,
};

/* Such as 000042-ALICE. */
static void make_stem(const struct print_job *job, char stem[STEM_SIZE])
{
    snprintf(stem, STEM_SIZE, "%06lld%s%s", (long long)job->id, *job->account ? "-" : "",
             job->account);
    for (char *at = stem; *at; at++) {
        if (!isalnum((unsigned char)*at))
            *at = '-';
    }
}

/* Some file systems can refuse to replace a file only in a link, and some only in a rename. */
static bool rename_to_new(int folder, const char *from, const char *to)
{
    return renameat2(folder, from, folder, to, RENAME_NOREPLACE) == 0 ||
           (errno == EINVAL && linkat(folder, from, folder, to, 0) == 0);
}

static bool publish(int folder, const char *draft, const char *stem, const char *extension)
{
    char day[sizeof "2000-01-01"], name[NAME_SIZE];
    struct tm now;

    strftime(day, sizeof day, "%F", localtime_r(&(time_t){time(NULL)}, &now));
    snprintf(name, sizeof name, "%s-%s.%s", day, stem, extension);
    for (unsigned copy = 2; !rename_to_new(folder, draft, name); copy++) {
        if (errno != EEXIST)
            return false;
        snprintf(name, sizeof name, "%s-%s.%u.%s", day, stem, copy, extension);
    }
    return fsync(folder) == 0 || errno == EINVAL;
}

static bool write_draft(struct feed *feed, int folder, const char *draft,
                        bool (*fill)(struct feed *, FILE *))
{
    int descriptor = openat(folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);

    if (descriptor < 0)
        return feed_fail_to(feed, "make a file in its folder");

    FILE *file = allocated(fdopen(descriptor, "w"));
    bool written = fill(feed, file) && ((fflush(file) == 0 && fsync(descriptor) == 0) ||
                                        feed_fail_to(feed, "write in its folder"));

    fclose(file);
    return written;
}

/* A draft is named for its job, so that one left by a crash goes when the job prints again. */
bool print_to_file(struct feed *feed, const char *extension, bool (*fill)(struct feed *, FILE *))
{
    char stem[STEM_SIZE], draft[NAME_SIZE];

    mkdir(feed->setup.folder, S_IRWXU);

    int folder = open(feed->setup.folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (folder < 0)
        return feed_fail_to(feed, "open its folder");
    make_stem(&feed->job, stem);
    snprintf(draft, sizeof draft, ".%s.part", stem);
    unlinkat(folder, draft, 0);

    bool printed = write_draft(feed, folder, draft, fill) && !feed_cancelled(feed) &&
                   (publish(folder, draft, stem, extension) ||
                    feed_fail_to(feed, "name a file in its folder"));

    unlinkat(folder, draft, 0);
    close(folder);
    return printed;
}

static bool copy_job(struct feed *feed, FILE *file)
{
    while (feed_next(feed)) {
        if (fwrite(feed->packet.bytes, 1, feed->count, file) != feed->count)
            return feed_fail_to(feed, "write in its folder");
    }
    return feed->whole;
}

bool print_to_text(struct feed *feed)
{
    return print_to_file(feed, "txt", copy_job);
}

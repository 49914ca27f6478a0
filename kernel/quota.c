#include "kernel/quota.h"

#include "kernel/process.h"
#include "kernel/state.h"

#include <stdlib.h>

#define USUAL_AGE (60 * SECOND)
#define AGE_FOR_REFUSAL SECOND

enum {
    RECORDS_PER_KILOBYTE = 1024 / RECORD_SIZE
};

/* With a `process`, it pauses between files, and gives up if the library changes meanwhile. */
static void recount(struct drive *drive, unsigned user, struct process *process)
{
    struct volume *volume = drive->volume;
    struct usage *usage = &drive->usage[user];
    uint64_t charges = usage->charges;
    struct file_name *names;
    size_t count;
    int64_t records = 0;
    bool undisturbed = true;

    if (volume->ops->list(volume, user, &names, &count) != VOLUME_OK)
        return;
    for (size_t i = 0; i < count && undisturbed; i++) {
        struct file_info info;
        if (volume->ops->stat(volume, &names[i], &info) == VOLUME_OK)
            records += info.records;
        if (process)
            process_pause(process);
        undisturbed = drive->volume == volume && usage->charges == charges;
    }
    free(names);
    if (undisturbed) {
        usage->records = records;
        usage->files = (int64_t)count;
        usage->counted_at = time_now();
    }
}

static bool is_older(int64_t time, int64_t age)
{
    return !time || time_now() - time >= age;
}

static int64_t record_limit(const struct kernel *kernel)
{
    return (int64_t)kernel->settings.quota_kilobytes * RECORDS_PER_KILOBYTE;
}

static bool fits(int64_t used, int64_t more, int64_t limit)
{
    return !more || !limit || used + more <= limit;
}

static bool allows(struct kernel *kernel, const struct file_ref *ref, int64_t records,
                   int64_t files, int64_t oldest)
{
    struct drive *drive = &kernel->drives[ref->drive];
    const struct usage *usage = &drive->usage[ref->name.user];

    if (is_older(usage->counted_at, oldest))
        recount(drive, ref->name.user, NULL);
    return fits(usage->records, records, record_limit(kernel)) &&
           fits(usage->files, files, kernel->settings.quota_files);
}

bool quota_allows(struct process *process, const struct file_ref *ref, int64_t records,
                  int64_t files)
{
    return process_privileged(process) || allows(process->kernel, ref, records, files, USUAL_AGE) ||
           allows(process->kernel, ref, records, files, AGE_FOR_REFUSAL);
}

void quota_charge(struct kernel *kernel, const struct file_ref *ref, int64_t records, int64_t files)
{
    struct usage *usage = &kernel->drives[ref->drive].usage[ref->name.user];

    usage->records += records;
    usage->files += files;
    usage->charges++;
    /* It has lost what the host had put there uncounted. */
    if (usage->records < 0 || usage->files < 0)
        usage->counted_at = 0;
}

uint64_t quota_records_left(struct process *process, unsigned drive)
{
    int64_t limit = record_limit(process->kernel);

    if (process->rights != RIGHTS_ORDINARY || !limit || !kernel_volume(process->kernel, drive))
        return UINT64_MAX;
    struct drive *state = &process->kernel->drives[drive];
    struct usage *usage = &state->usage[process->user];

    if (is_older(usage->counted_at, AGE_FOR_REFUSAL) &&
        is_older(usage->slow_count_began, AGE_FOR_REFUSAL)) {
        usage->slow_count_began = time_now();
        recount(state, process->user, process);
    }
    if (!usage->counted_at && state->volume)
        recount(state, process->user, NULL);
    return usage->records < limit ? limit - usage->records : 0;
}

#include "kernel/quota.h"

#include "kernel/process.h"
#include "kernel/state.h"

#include <stdlib.h>

#define USUAL_AGE (60 * SECOND)
#define AGE_FOR_REFUSAL SECOND

enum {
    RECORDS_PER_KILOBYTE = 1024 / RECORD_SIZE
};

static const struct usage *usage_of(struct kernel *kernel, unsigned drive, unsigned user,
                                    int64_t oldest)
{
    struct volume *volume = kernel->drives[drive].volume;
    struct usage *usage = &kernel->drives[drive].usage[user];
    struct file_name *names;
    size_t count;
    int64_t now = time_now();

    if ((usage->counted_at && now - usage->counted_at < oldest) ||
        volume->ops->list(volume, user, &names, &count) != VOLUME_OK)
        return usage;
    *usage = (struct usage){.files = (int64_t)count, .counted_at = now};
    for (size_t i = 0; i < count; i++) {
        struct file_info info;
        if (volume->ops->stat(volume, &names[i], &info) == VOLUME_OK)
            usage->records += info.records;
    }
    free(names);
    return usage;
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
    const struct usage *usage = usage_of(kernel, ref->drive, ref->name.user, oldest);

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
    /* It has lost what the host had put there uncounted. */
    if (usage->records < 0 || usage->files < 0)
        usage->counted_at = 0;
}

uint64_t quota_records_left(struct process *process, unsigned drive)
{
    int64_t limit = record_limit(process->kernel);

    if (process->rights != RIGHTS_ORDINARY || !limit)
        return UINT64_MAX;
    int64_t used = usage_of(process->kernel, drive, process->user, AGE_FOR_REFUSAL)->records;
    return used < limit ? limit - used : 0;
}

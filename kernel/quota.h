/* How much each library holds, and whether an ordinary account may add to it. */
#ifndef KERNEL_QUOTA_H
#define KERNEL_QUOTA_H

#include "kernel/file_ref.h"

/* Counted when first needed, kept up as files change, and recounted for the host's changes. */
struct usage {
    int64_t records, files;
    int64_t counted_at;
    int64_t slow_count_began; /* When a count that gives way to the others last did. */
    uint64_t charges;
};

/* Whether the library of `ref` may grow by so much. */
bool quota_allows(struct process *process, const struct file_ref *ref, int64_t records,
                  int64_t files);

/* It has grown, or shrunk, by so much. */
void quota_charge(struct kernel *kernel, const struct file_ref *ref, int64_t records,
                  int64_t files);

/* In the process's own library. Unlike quota_allows(), it may let the others run. */
uint64_t quota_records_left(struct process *process, unsigned drive);

#endif

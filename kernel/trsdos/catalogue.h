/* Finding files as TRSDOS does, what it knows about them, and their passwords. */
#ifndef KERNEL_TRSDOS_CATALOGUE_H
#define KERNEL_TRSDOS_CATALOGUE_H

#include "kernel/trsdos/filespec.h"
#include "storage/import/trsdos_traits.h"

enum {
    TRS_SECTOR_SIZE = 256,
    LISTING_LENGTH = 80,
    DISK_ID_LENGTH = 8,
};

struct trs_file {
    struct file_ref ref; /* As it is asked for, so in the process's library even if it is global. */
    bool is_global;
    uint32_t size;
    struct traits traits;
    struct file_stamps stamps;
};

static inline unsigned trs_record_length(const struct traits *traits)
{
    return traits->record_length ? traits->record_length : TRS_SECTOR_SIZE;
}

/* 0 for variable records, which only reading them can count. */
uint32_t trs_file_records(const struct trs_file *file);
uint32_t trs_file_sectors(const struct trs_file *file);

enum trs_error catalogue_stat(struct process *process, unsigned drive, const struct file_name *name,
                              struct trs_file *file);

/*
 * Without a drive it looks on the current one, then on 0 to 7. TRS_DENIED, having found it, if the
 * password does not allow what is `wanted`.
 */
enum trs_error catalogue_find(struct process *process, const struct filespec *spec,
                              enum protection wanted, struct trs_file *file);

/* The process's own files on a drive, sorted, in an array for free(). */
enum trs_error catalogue_list(struct process *process, unsigned drive, struct file_name **names,
                              size_t *count);

/* The directory's line for a file, as RDDIR gives it after the length byte. */
void catalogue_describe(const struct trs_file *file, char line[LISTING_LENGTH]);

enum trs_error catalogue_free_sectors(struct process *process, unsigned drive, uint32_t *sectors);

enum trs_error catalogue_set_traits(struct process *process, const struct trs_file *file);

#endif

/* Making, deleting, renaming and marking files. All act in one library, never on global files. */
#ifndef KERNEL_DIRECTORY_H
#define KERNEL_DIRECTORY_H

#include "kernel/open_file.h"

enum file_status file_create(struct process *process, const struct file_ref *ref);

/* Creates it and leaves it open. Making a FIFO that exists only opens it. */
enum file_status file_make(struct process *process, const struct file_ref *ref, enum open_mode mode,
                           struct open_file **file);

/* Deletes all that match and may be deleted. FILE_OK if there was at least one. */
enum file_status file_delete(struct process *process, const struct file_ref *pattern);

enum file_status file_rename(struct process *process, const struct file_ref *ref,
                             const struct file_name *new_name);

/* Puts the file in the place of `target`, if there is one, in one step. It keeps its own
 * attributes. */
enum file_status file_replace(struct process *process, const struct file_ref *ref,
                              const struct file_name *target);

/* Sets the attributes, and the last record's byte count unless that is negative. */
enum file_status file_set_attributes(struct process *process, const struct file_ref *ref,
                                     unsigned attributes, int last_record_bytes);

enum file_status file_set_extra(struct process *process, const struct file_ref *ref,
                                const uint8_t extra[FILE_EXTRA_SIZE]);

/* FILE_NOT_FOUND also on a volume that keeps none. */
enum file_status file_set_stamps(struct process *process, const struct file_ref *ref,
                                 const struct file_stamps *stamps);

/* The names in the pattern's library that match it, sorted, in an array for free(). */
enum file_status file_list(struct process *process, const struct file_ref *pattern,
                           struct file_name **names, size_t *count);

/* Makes `ref` hold just `data`, with its last record filled out with CTRL-Z. */
enum file_status file_store(struct process *process, const struct file_ref *ref, const void *data,
                            size_t size);

#endif

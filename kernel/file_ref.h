/* The words that every file service speaks. */
#ifndef KERNEL_FILE_REF_H
#define KERNEL_FILE_REF_H

#include "kernel/kernel.h"

/* Which file, in the whole system. It holds no padding, so it can be a key. */
struct file_ref {
    uint8_t drive;
    struct file_name name;
};

enum file_status {
    FILE_OK,
    FILE_NOT_FOUND,
    FILE_EXISTS,
    FILE_BAD_NAME,
    FILE_IN_USE,
    FILE_READ_ONLY, /* For this process, for whatever reason. */
    FILE_END,       /* Nothing there to read. */
    FILE_TOO_LARGE,
    FILE_DISK_FULL,
    FILE_DIRECTORY_FULL,
    FILE_RECORD_LOCKED,
    FILE_ABORTED,
    /* The faults, about which a program or its user is asked. */
    FILE_NOT_READY,
    FILE_READ_ERROR,
    FILE_WRITE_ERROR,
};

enum {
    FILE_REF_TEXT_SIZE = sizeof "31A:" - 1 + FILE_NAME_TEXT_SIZE
};

static inline bool file_status_is_fault(enum file_status status)
{
    return status >= FILE_NOT_READY;
}

/* `on_error` is what VOLUME_IO_ERROR becomes. */
enum file_status file_status_of(enum volume_status status, enum file_status on_error);

/* A few words for a message: "file not found". */
const char *file_status_text(enum file_status status);

/* Writes "5A:NAME.TYP", and returns `text`. */
char *file_ref_format(const struct file_ref *ref, char text[FILE_REF_TEXT_SIZE]);

/* `text` is the 11 characters of an FCB. */
struct file_ref file_ref_of(unsigned drive, unsigned user, const char *text);

bool file_ref_equal(const struct file_ref *a, const struct file_ref *b);

#endif

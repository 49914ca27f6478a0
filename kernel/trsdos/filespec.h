/* A file's name as TRSDOS writes it, NAME/EXT.PASSWORD:D(DISK), and wild card masks. */
#ifndef KERNEL_TRSDOS_FILESPEC_H
#define KERNEL_TRSDOS_FILESPEC_H

#include "kernel/trsdos/errors.h"

enum {
    TRS_DRIVES = 8,
    ANY_DRIVE = -1,
    FILESPEC_SIZE = 40,
    MASK_SIZE = 2 * FILE_NAME_TEXT_SIZE,
    BLANK_PASSWORD = 0x4296, /* Its hash. */
};

struct filespec {
    struct file_name name; /* Without a user number. */
    uint16_t password;
    int drive;
};

struct mask {
    char pattern[MASK_SIZE]; /* Empty if none is set. */
    int drive;
};

/* Both stop at a space or a control character. */
enum trs_error filespec_parse(struct filespec *spec, const char *text);
enum trs_error mask_parse(struct mask *mask, const char *text);

/* Writes NAME/EXT, with the drive unless that is ANY_DRIVE, and returns `text`. */
char *filespec_format(const struct file_name *name, int drive, char text[FILESPEC_SIZE]);

bool mask_matches(const struct mask *mask, const struct file_name *name);

/* Of up to 8 capitals and digits. It is the diskettes' own, so imported passwords hold. */
uint16_t trs_password_hash(const char *text, size_t length);

#endif

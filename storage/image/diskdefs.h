/* Reads cpmtools' diskdefs files. */
#ifndef STORAGE_IMAGE_DISKDEFS_H
#define STORAGE_IMAGE_DISKDEFS_H

#include "storage/image/format.h"

enum lookup {
    LOOKUP_FOUND,
    LOOKUP_MISSING,
    LOOKUP_FAILED, /* `problem` says why. */
};

/* Fills in a zeroed `definition`. Only the lines of the one that is asked for need be right. */
enum lookup diskdefs_find(const char *path, const char *name, struct definition *definition,
                          char problem[PROBLEM_SIZE]);

#endif

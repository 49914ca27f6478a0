/* A file's name as people type it: {uu:}{d:}name{.typ}. */
#ifndef KERNEL_FILE_SPEC_H
#define KERNEL_FILE_SPEC_H

#include "kernel/file_ref.h"

enum {
    NOT_GIVEN = -1
};

struct file_spec {
    int user, drive; /* Or NOT_GIVEN. */
    char text[FILE_NAME_LENGTH];
    bool valid; /* If not, the rest holds as much as made sense. */
};

/* Skips spaces, parses, and returns the delimiter at which it stopped. */
const char *file_spec_parse(struct file_spec *spec, const char *text);

#endif

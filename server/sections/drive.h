/* The [drive X] sections. */
#ifndef SERVER_SECTIONS_DRIVE_H
#define SERVER_SECTIONS_DRIVE_H

#include "server/value.h"

struct drive_config {
    bool required;               /* It has a section. */
    char path[CONFIG_TEXT_SIZE]; /* Empty for drives/X. */
    char format[CONFIG_TEXT_SIZE], diskdefs[CONFIG_TEXT_SIZE];
    bool read_only;
};

extern const struct section drive_section;

#endif

/* The attributes that people set and see. */
#ifndef PROGRAMS_LIB_ATTRIBUTES_H
#define PROGRAMS_LIB_ATTRIBUTES_H

#include "sessions/programs/lib/file.h"

struct attribute_name {
    uint8_t attribute;
    char letter;
    const char *word;
};

enum {
    ATTRIBUTE_NAME_COUNT = 4
};

extern const struct attribute_name attribute_names[ATTRIBUTE_NAME_COUNT];

/* Lists a line with the file's name and attributes. */
void list_attributes(const struct file *file);

/* Lists a line that says whether the drive, 0 for A, is read-only. */
void list_protection(uint8_t drive);

#endif

/* The name of a file on one volume. */
#ifndef STORAGE_FILE_NAME_H
#define STORAGE_FILE_NAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define RAW_DIRECTORY_NAME "$       DIR"
#define RAW_DISK_NAME "$       DSK"

enum {
    USER_COUNT = 32,
    NAME_LENGTH = 8,
    TYPE_LENGTH = 3,
    FILE_NAME_LENGTH = NAME_LENGTH + TYPE_LENGTH,
    FILE_NAME_TEXT_SIZE = FILE_NAME_LENGTH + 2,
};

struct file_name {
    uint8_t user;
    char text[FILE_NAME_LENGTH]; /* As in an FCB, padded with spaces, without attribute bits. */
};

/* Reads "name.typ" in either case. False if it is too long or has no name. */
bool file_name_parse(struct file_name *name, unsigned user, const char *text);

/* Writes "NAME.TYP", or "NAME", with `?` for what cannot be printed, and returns `text`. */
char *file_name_format(const struct file_name *name, char text[FILE_NAME_TEXT_SIZE]);

/* The length of the name or the type, less the spaces that pad it to `width`. */
size_t file_name_field_length(const char *field, size_t width);

/* Whether a file could have this name: it is not blank and holds no wild card. */
bool file_name_valid(const struct file_name *name);

/* Whether it is $.DIR or $.DSK. */
bool file_name_is_raw(const struct file_name *name);

/* Compares the text alone, with `?` in the pattern matching anything. */
bool file_name_matches(const struct file_name *name, const struct file_name *pattern);

#endif

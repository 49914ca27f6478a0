/* Why an image or a format cannot be used, in words for the operator. */
#ifndef STORAGE_IMAGE_PROBLEM_H
#define STORAGE_IMAGE_PROBLEM_H

#include <stdbool.h>

enum {
    PROBLEM_SIZE = 400
};

/* Fills in `problem` with printable text, and returns false. */
bool refuse(char problem[PROBLEM_SIZE], const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif

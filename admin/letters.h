/* The letters that name queues and printers. */
#ifndef ADMIN_LETTERS_H
#define ADMIN_LETTERS_H

#include "admin/request.h"

/* 0 for an argument of "A", "a" or "A:". Negative, with the closing message set, if it is none. */
int letter_argument(struct request *request, const char *name);

/* "A" for 0, and null for a negative number. */
json_t *letter_value(int number);

#endif

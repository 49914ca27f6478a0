/* The letters that name drives, queues and printers. */
#ifndef ADMIN_LETTERS_H
#define ADMIN_LETTERS_H

#include "admin/request.h"

/* 0 for "A", "a" or "A:", and so on to P. Negative if it is none. */
int letter_number(const char *text);

/* The same for an argument. If it is none, the closing message is set. */
int letter_argument(struct request *request, const char *name);

/* "A" for 0, and null for a negative number. */
json_t *letter_value(int number);

#endif

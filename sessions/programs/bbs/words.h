/* Small things about ASCII text. */
#ifndef PROGRAMS_BBS_WORDS_H
#define PROGRAMS_BBS_WORDS_H

#include "sessions/programs/lib/program.h"

#define is_printable(c) ((c) >= ' ' && (c) <= '~')
#define is_digit(c) ((c) >= '0' && (c) <= '9')

char upper(char c);
bool is_letter(char c);

/* In either case. */
bool same_text(const char *a, const char *b);

/* Removes the spaces at both ends. */
void trim(char *text);

/* False if it was cut short. */
bool copy_text(char *to, size_t size, const char *from);

/* The value of up to 9 digits, or 0 for any other text. */
uint32_t number_in(const char *text);

#endif

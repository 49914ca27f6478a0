/* Reading a command tail or an answer, which is in upper case. */
#ifndef PROGRAMS_LIB_SCAN_H
#define PROGRAMS_LIB_SCAN_H

#include "sessions/programs/lib/program.h"

const char *skip_spaces(const char *text);

/* Reads digits and moves past them. False, without moving, if there are none or they pass 65535. */
bool scan_number(const char **text, uint8_t base, uint16_t *number);

/* Whether the whole text is one decimal number from `low` to `high`. */
bool parse_number(const char *text, uint16_t low, uint16_t high, uint16_t *number);

/* Reads the letter of a drive, printer or queue, as 0 for A to 15 for P, and moves past it. */
bool scan_unit(const char **text, uint8_t *unit);

/* The same for "=A" to "=P". */
bool scan_assignment(const char **text, uint8_t *unit);

/* Reads a word that is one of `keywords`, or the start of one. Returns its index, or `count`. */
uint8_t scan_keyword(const char **text, const char **keywords, uint8_t count);

void replace_all(char *text, char from, char to);

#endif

/* The system's date and time. */
#ifndef PROGRAMS_LIB_CLOCK_H
#define PROGRAMS_LIB_CLOCK_H

#include "sessions/programs/lib/program.h"

/* The years that 16 bits of days can tell apart. */
enum {
    YEAR_FIRST = 1900,
    YEAR_LAST = 2078,
    MONTH_COUNT = 12
};

struct moment {
    uint16_t year;
    uint8_t month; /* 0 for January. */
    uint8_t day;
    uint8_t hour, minute, second;
};

extern const char month_names[MONTH_COUNT][4];

uint8_t days_in_month(uint16_t year, uint8_t month);
void clock_read(struct moment *moment);
void clock_write(const struct moment *moment);

/* "07 Dec 1941" and "16:15:00". Each lasts until its next call. */
const char *date_text(const struct moment *moment);
const char *time_text(const struct moment *moment);

#endif

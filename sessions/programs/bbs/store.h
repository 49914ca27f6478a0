/* The board's own files: shared ones, for which a failure ends the call. */
#ifndef PROGRAMS_BBS_STORE_H
#define PROGRAMS_BBS_STORE_H

#include "sessions/programs/bbs/shared.h"

void store_open(struct file *file, const char *padded_name);

/* Opens the file that a letter and a number name, such as M00012.BBS. */
void store_open_numbered(struct file *file, char letter, uint16_t number);

void store_write(struct file *file, uint32_t record, const void *buffer, uint8_t count);

/* A time to the minute, as T-10 gives it. */
struct stamp {
    uint16_t day;
    uint8_t minute, hour;
};

void stamp_now(struct stamp *stamp);
uint16_t today(void);

/* "07 Dec 1941", and the same with " 16:15". They last until the next call. */
const char *day_text(uint16_t day);
const char *stamp_text(const struct stamp *stamp);

#endif

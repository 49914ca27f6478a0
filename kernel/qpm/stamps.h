/* Time stamps as QP/M writes them, in the host's local time. */
#ifndef KERNEL_QPM_STAMPS_H
#define KERNEL_QPM_STAMPS_H

#include "storage/volume.h"

#include <time.h>

enum {
    STAMP_SIZE = 5,   /* Day, month, year, hour and minute, in binary; all 0 for never. */
    STAMPS_SIZE = 16, /* Created, updated and archived, and a 0. */
};

void stamp_encode(uint8_t bytes[STAMP_SIZE], const struct tm *time);
void stamps_encode(uint8_t bytes[STAMPS_SIZE], const struct file_stamps *stamps);

/* False if one of them is no date. */
bool stamps_decode(const uint8_t bytes[STAMPS_SIZE], struct file_stamps *stamps);

#endif

/* Drives, numbered from 0 for A. */
#ifndef PROGRAMS_LIB_DRIVE_H
#define PROGRAMS_LIB_DRIVE_H

#include "sessions/programs/lib/program.h"

enum {
    DRIVE_COUNT = 16,
    SYSTEM_DRIVE = 0,
    RECORDS_PER_K = 8,
};

enum drive_status {
    DRIVE_NOT_READY,
    DRIVE_READ_ONLY,
    DRIVE_READ_WRITE
};

enum drive_status drive_status(uint8_t drive);

/* False if files are open on the drive, or the protection is not the caller's to lift. */
bool drive_protect(uint8_t drive, bool read_only);

uint32_t drive_free_records(uint8_t drive);

#endif

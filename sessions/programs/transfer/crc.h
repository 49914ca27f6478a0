/* Running checks: CCITT's CRC-16 as XMODEM has it, and the CRC-32 of ZMODEM. */
#ifndef PROGRAMS_TRANSFER_CRC_H
#define PROGRAMS_TRANSFER_CRC_H

#include "sessions/programs/lib/program.h"

/* Each is its own length in bytes. */
enum check {
    CHECK_SUM = 1,
    CHECK_CRC16 = 2,
    CHECK_CRC32 = 4,
};

/* There is one at a time. */
void check_begin(uint8_t kind);
void check_add(const uint8_t *bytes, uint16_t count);

/* Returns its bytes in the order that they are sent. */
const uint8_t *check_end(void);

#endif

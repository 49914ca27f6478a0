/* The name and length that go before a file in YMODEM and ZMODEM. */
#ifndef PROGRAMS_TRANSFER_OFFER_H
#define PROGRAMS_TRANSFER_OFFER_H

#include "sessions/programs/lib/program.h"

#define LENGTH_UNKNOWN UINT32_MAX

/* Describes the outgoing file in a record, padded with zeros. Returns how much of that it took. */
uint8_t offer_write(uint8_t *record);

/* Both need a zero after the offer's last byte, and another after that. */

/* Opens the incoming file under a name that is safe, or returns false to refuse it. */
bool offer_accept(const uint8_t *offer);
uint32_t offer_length(const uint8_t *offer);

#endif

/* The numbered blocks of XMODEM and YMODEM. What cannot be mended by trying again gives up. */
#ifndef PROGRAMS_TRANSFER_BLOCKS_H
#define PROGRAMS_TRANSFER_BLOCKS_H

#include "sessions/programs/lib/program.h"

/* Waits until the receiver asks for a file, or for its name. */
void blocks_await_request(void);

/* Sends a record as block 0. The last one of a batch may go unanswered. */
void blocks_send_offer(const uint8_t *record, bool is_last);

/* Sends the outgoing file, in blocks of up to `size` bytes. */
void blocks_send_file(uint16_t size);

/* Asks for block 0 and returns it, followed by two zeros. It is not yet acknowledged. */
const uint8_t *blocks_receive_offer(void);
void blocks_acknowledge(void);

/* Asks for the incoming file, and stores it with this length. */
void blocks_receive_file(uint32_t length);

/* The same for all that comes. It asks for `check` first, and for the checksum if that fails. */
void blocks_receive_bare_file(uint8_t check);

#endif

/* ZMODEM's frames: a header, and after some kinds, packets of data. The names are Forsberg's. */
#ifndef PROGRAMS_TRANSFER_ZMODEM_H
#define PROGRAMS_TRANSFER_ZMODEM_H

#include "sessions/programs/lib/program.h"

enum frame_type {
    ZRQINIT,
    ZRINIT,
    ZSINIT,
    ZACK,
    ZFILE,
    ZSKIP,
    ZNAK,
    ZABORT,
    ZFIN,
    ZRPOS,
    ZDATA,
    ZEOF,
    ZFERR,
    ZCRC,
    ZCHALLENGE,
    ZCOMMAND = 18,
};

/* What reading gives in place of a frame's type, or of a packet's end. */
enum {
    Z_SILENCE = 0xfe,
    Z_DAMAGE = 0xff,
};

enum packet_end {
    ZCRCE = 'h', /* The frame ends. */
    ZCRCG,       /* It goes on. */
    ZCRCQ,       /* It goes on, and wants a ZACK. */
    ZCRCW,       /* It ends, and wants a ZACK. */
};

/* The flags of ZRINIT. */
enum ability {
    CANFDX = 0x01,
    CANOVIO = 0x02,
    CANFC32 = 0x20,
    ESCCTL = 0x40,
};

/* A header's value is a position, or has flags in its top byte. */
#define FLAGS(flags) ((uint32_t)(flags) << 24)
#define FLAGS_OF(value) ((uint8_t)((value) >> 24))

enum {
    PACKET_MAX = 8192
};

/* zframe.c */

/* Those of the other side, which decide how binary headers and packets are sent. */
extern uint8_t z_abilities;

void z_put_hex_header(uint8_t type, uint32_t value);
void z_put_header(uint8_t type, uint32_t value);
void z_put_packet(const uint8_t *bytes, uint16_t count, uint8_t end);

/* What was last read. Two zeros follow the packet. */
extern uint32_t z_value;
extern uint8_t z_packet[PACKET_MAX + 2];
extern uint16_t z_packet_size;

/* Passes over all that is not a header. Both give up if the other side cancels. */
uint8_t z_get_header(uint16_t wait);
uint8_t z_get_packet(void);

/* zsend.c and zreceive.c */

bool z_send_file(void);
void z_end_batch(void);
void z_receive(void);

#endif

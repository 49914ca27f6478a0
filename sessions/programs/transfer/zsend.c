#include <string.h>

#include "sessions/programs/transfer/crc.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/offer.h"
#include "sessions/programs/transfer/outgoing.h"
#include "sessions/programs/transfer/zmodem.h"

enum {
    /* How far it runs ahead of the receiver, which after an error has to pass over that much. */
    WINDOW = 16 * LONG_BLOCK,
    ZCBIN = 1, /* The file is to be stored as it is. */
};

static bool is_greeted, can_stream;
static uint16_t packet_size;

static uint32_t sent, confirmed;
static bool is_in_frame, is_at_end;
static bool is_wary; /* After an error it sends one packet, and waits. */

static void greet(void)
{
    uint8_t tries = 0;

    for (const char *start = "rz\r"; *start; start++)
        link_put(*start);
    z_put_hex_header(ZRQINIT, 0);
    for (uint8_t type; (type = z_get_header(usual_wait)) != ZRINIT;) {
        count_try(&tries, type == Z_SILENCE);
        z_put_hex_header(type == ZCHALLENGE ? ZACK : ZRQINIT, type == ZCHALLENGE ? z_value : 0);
    }
    uint16_t buffer_size = z_value;
    z_abilities = FLAGS_OF(z_value);
    can_stream = !buffer_size && z_abilities & CANFDX && z_abilities & CANOVIO;
    packet_size = buffer_size ? buffer_size : LONG_BLOCK;
    is_greeted = true;
}

/* A receiver that has a file of this name asks, to see whether it is the same. */
static void send_crc(uint32_t length)
{
    uint32_t crc;

    if (!length || length > outgoing_length)
        length = outgoing_length;
    check_begin(CHECK_CRC32);
    for (uint32_t position = 0; position < length; position += LONG_BLOCK) {
        uint16_t count =
            length - position < LONG_BLOCK ? (uint16_t)(length - position) : LONG_BLOCK;
        const uint8_t *bytes = outgoing_read(position, &count);
        check_add(bytes, count);
    }
    memcpy(&crc, check_end(), sizeof crc);
    z_put_header(ZCRC, crc);
}

/* A ZRINIT may be a second answer to the greeting, and then the real answer follows it. */
static uint8_t get_answer_to_offer(void)
{
    for (uint16_t wait = long_wait;;) {
        uint8_t type = z_get_header(wait);

        if (type == ZCRC)
            send_crc(z_value);
        else if (type != ZRINIT && type != ZACK)
            return type;
        wait = type == ZRINIT ? usual_wait / 2 : long_wait;
    }
}

/* True if the receiver wants it, from z_value on. */
static bool offer_file(void)
{
    static uint8_t offer[RECORD_SIZE];
    uint8_t size = offer_write(offer);

    for (uint8_t tries = 0;;) {
        z_put_header(ZFILE, FLAGS(ZCBIN));
        z_put_packet(offer, size, ZCRCW);
        uint8_t type = get_answer_to_offer();
        if (type == ZRPOS || type == ZSKIP)
            return type == ZRPOS;
        count_try(&tries, type == Z_SILENCE);
    }
}

static void end_frame(void)
{
    if (is_in_frame)
        z_put_packet(NULL, 0, ZCRCE);
    is_in_frame = false;
}

static void go_to(uint32_t position)
{
    end_frame();
    sent = confirmed = position;
    is_at_end = false;
}

static bool may_send(void)
{
    return !is_at_end && (sent == confirmed || (is_in_frame && sent - confirmed < WINDOW));
}

static void send_more(void)
{
    uint16_t count = packet_size;
    const uint8_t *bytes = outgoing_read(sent, &count);

    if (!count) {
        end_frame();
        z_put_header(ZEOF, sent);
        is_at_end = true;
        return;
    }
    if (!is_in_frame)
        z_put_header(ZDATA, sent);
    is_in_frame = can_stream && !is_wary;
    z_put_packet(bytes, count, is_in_frame ? ZCRCQ : ZCRCW);
    sent += count;
}

/*
 * A receiver may repeat its ZRPOS while it passes over what was on its way. Going back for each
 * would breed more of them, so a repeat counts only if nothing follows it.
 */
static bool send_data(void)
{
    uint8_t tries = 0;
    bool is_asked_again = false;

    for (is_wary = false;;) {
        uint8_t type = z_get_header(may_send() ? 0 : is_asked_again ? short_wait : long_wait);

        if (type == ZSKIP || (type == ZRINIT && is_at_end)) {
            end_frame();
            return type == ZRINIT;
        }
        if (type == Z_SILENCE && may_send()) {
            send_more();
        } else if (type == ZACK && z_value > confirmed && z_value <= sent) {
            confirmed = z_value;
            is_wary = is_asked_again = false;
            tries = 0;
        } else if (type == ZNAK || (type == ZRPOS && is_wary && z_value == confirmed)) {
            is_asked_again = true;
        } else if (type == ZRPOS || type == Z_SILENCE) {
            count_try(&tries, type == Z_SILENCE && !is_asked_again);
            go_to(type == ZRPOS ? z_value : confirmed);
            is_wary = true;
            is_asked_again = false;
        }
    }
}

bool z_send_file(void)
{
    if (!is_greeted)
        greet();
    if (!offer_file())
        return false;
    go_to(z_value);
    return send_data();
}

/* Every file has been answered for, so it is no failure if this is not. */
void z_end_batch(void)
{
    for (unsigned tries = 0; tries < TRIES; tries++) {
        z_put_hex_header(ZFIN, 0);
        uint8_t type = z_get_header(usual_wait);
        if (type == ZFIN) {
            link_put('O');
            link_put('O');
        }
        if (type == ZFIN || type == Z_SILENCE)
            return;
    }
}

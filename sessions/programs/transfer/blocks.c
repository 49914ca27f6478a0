#include "sessions/programs/transfer/blocks.h"

#include <string.h>

#include "sessions/programs/transfer/crc.h"
#include "sessions/programs/transfer/incoming.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/offer.h"
#include "sessions/programs/transfer/outgoing.h"

enum signal {
    SOH = 0x01, /* Starts a block of one record. */
    STX = 0x02, /* Starts a long block. */
    EOT = 0x04,
    ACK = 0x06,
    NAK = 0x15,
    WANT_CRC = 'C',
};

enum arrival {
    GOT_BLOCK,
    GOT_END,
    GOT_NOISE,
    GOT_NOTHING,
};

enum {
    REQUESTS_PER_TRY = 3,
    CRC_REQUESTS = 15,
    NOISE_MAX = 4 * LONG_BLOCK,
};

static uint8_t check = CHECK_CRC16;
static bool may_fall_back, is_first_block;

static uint8_t block[LONG_BLOCK + CHECK_CRC16];
static uint16_t block_size;
static uint8_t block_number;

/* Reads between blocks, where two CANs cancel. */
static int get_signal(uint16_t wait)
{
    static bool after_can;
    int signal;

    while ((signal = link_get(wait)) == CAN) {
        if (after_can)
            give_up_cancelled();
        after_can = true;
    }
    if (signal != LINK_SILENT)
        after_can = false;
    return signal;
}

/* Requests pile up while nobody listens, and the last is the one that holds. */
void blocks_await_request(void)
{
    uint8_t tries = 0;
    bool is_asked = false;

    for (;;) {
        int signal = get_signal(is_asked ? 0 : usual_wait);

        if (signal == WANT_CRC || signal == NAK) {
            check = signal == NAK ? CHECK_SUM : CHECK_CRC16;
            is_asked = is_first_block = true;
        } else if (signal == LINK_SILENT) {
            if (is_asked)
                return;
            count_try(&tries, true);
        }
    }
}

/* ACK, NAK or LINK_SILENT. */
static int get_answer(uint16_t wait)
{
    for (;;) {
        int signal = get_signal(wait);

        if (signal == ACK || signal == NAK || signal == LINK_SILENT)
            return signal;
        if (signal == WANT_CRC && is_first_block)
            return NAK;
    }
}

static void put_bytes(const uint8_t *bytes, uint16_t count)
{
    while (count--)
        link_put(*bytes++);
}

/* With a size of 0 it is the end of the file. */
static void put_block(uint8_t number, const uint8_t *bytes, uint16_t size)
{
    /* What came earlier is no answer to this one. */
    while (get_signal(0) != LINK_SILENT)
        continue;
    link_put(!size ? EOT : size == RECORD_SIZE ? SOH : STX);
    if (!size)
        return;
    link_put(number);
    link_put(~number);
    put_bytes(bytes, size);
    check_begin(check);
    check_add(bytes, size);
    put_bytes(check_end(), check);
}

static void deliver(uint8_t number, const uint8_t *bytes, uint16_t size)
{
    for (uint8_t tries = 0;;) {
        put_block(number, bytes, size);
        int answer = get_answer(long_wait);
        if (answer == ACK)
            break;
        count_try(&tries, answer == LINK_SILENT);
    }
    is_first_block = false;
}

void blocks_send_offer(const uint8_t *record, bool is_last)
{
    if (!is_last) {
        deliver(0, record, RECORD_SIZE);
        return;
    }
    for (unsigned tries = 0; tries < TRIES; tries++) {
        put_block(0, record, RECORD_SIZE);
        if (get_answer(usual_wait) != NAK)
            return;
    }
}

void blocks_send_file(uint16_t size)
{
    uint8_t number = 1;

    for (uint32_t position = 0; position < outgoing_length; position += size) {
        /* So that the padding is less than a record. */
        if (outgoing_length - position <= LONG_BLOCK - RECORD_SIZE)
            size = RECORD_SIZE;
        uint16_t count = size;
        deliver(number++, outgoing_read(position, &count), size);
    }
    deliver(0, NULL, 0);
}

static bool get_bytes(uint8_t *bytes, uint16_t count)
{
    for (; count; count--) {
        int byte = link_get(usual_wait);

        if (byte == LINK_SILENT)
            return false;
        *bytes++ = byte;
    }
    return true;
}

static bool get_rest_of_block(void)
{
    if (!get_bytes(block, 2) || (block[0] ^ block[1]) != UINT8_MAX)
        return false;
    block_number = block[0];
    if (!get_bytes(block, block_size + check))
        return false;
    check_begin(check);
    check_add(block, block_size);
    return memcmp(check_end(), block + block_size, check) == 0;
}

/* A damaged block may hold CANs, so only those that little else comes with are a cancel. */
static void skip_noise(void)
{
    uint16_t others = 0;
    uint16_t cans = 0;

    for (int byte; others < NOISE_MAX && (byte = link_get(short_wait)) != LINK_SILENT;) {
        if (byte == CAN)
            cans++;
        else
            others++;
    }
    if (cans >= 2 && others < RECORD_SIZE / 2)
        give_up_cancelled();
}

static uint8_t get_block(uint16_t wait)
{
    int signal = get_signal(wait);

    if (signal == LINK_SILENT)
        return GOT_NOTHING;
    if (signal == EOT)
        return GOT_END;
    block_size = signal == STX ? LONG_BLOCK : RECORD_SIZE;
    if ((signal == SOH || signal == STX) && get_rest_of_block())
        return GOT_BLOCK;
    skip_noise();
    return GOT_NOISE;
}

/* Noise can look like an end, but only a sender says it again. */
static uint8_t confirm_end(void)
{
    if (link_get(0) != LINK_SILENT) {
        skip_noise();
        return GOT_NOISE;
    }
    link_put(NAK);
    return get_block(usual_wait);
}

static uint8_t request_first(void)
{
    uint8_t tries = 0;

    for (uint8_t requests = 1;; requests++) {
        link_put(check == CHECK_SUM ? NAK : WANT_CRC);
        uint8_t arrival = get_block(usual_wait / REQUESTS_PER_TRY);
        if (arrival == GOT_END)
            arrival = confirm_end();
        if (arrival == GOT_BLOCK || arrival == GOT_END)
            return arrival;
        if (arrival == GOT_NOISE || requests % REQUESTS_PER_TRY == 0)
            count_try(&tries, arrival == GOT_NOTHING);
        if (may_fall_back && requests == CRC_REQUESTS)
            check = CHECK_SUM;
    }
}

static uint8_t request_next(void)
{
    link_put(ACK);
    for (uint8_t tries = 0;;) {
        uint8_t arrival = get_block(usual_wait);
        if (arrival == GOT_END)
            arrival = confirm_end();
        if (arrival == GOT_BLOCK || arrival == GOT_END)
            return arrival;
        count_try(&tries, arrival == GOT_NOTHING);
        link_put(NAK);
    }
}

void blocks_acknowledge(void)
{
    link_put(ACK);
}

static _Noreturn void out_of_step(void)
{
    give_up("a block came out of order; use the same protocol on both sides", NULL);
}

/* An end here is the last file's again, whose acknowledgement was lost. */
const uint8_t *blocks_receive_offer(void)
{
    for (uint8_t tries = 0; request_first() == GOT_END; count_try(&tries, false))
        link_put(ACK);
    if (block_number != 0)
        out_of_step();
    memset(block + block_size, 0, 2);
    return block;
}

void blocks_receive_file(uint32_t length)
{
    uint8_t last = 0;
    uint8_t arrival;

    for (uint8_t tries = 0; (arrival = request_first()) == GOT_BLOCK && block_number == 0;
         count_try(&tries, false))
        link_put(ACK);
    for (; arrival == GOT_BLOCK; arrival = request_next()) {
        if (block_number == last)
            continue;
        if (block_number != ++last)
            out_of_step();
        uint32_t left = length - incoming_length;
        incoming_write(block, left < block_size ? (uint16_t)left : block_size);
    }
    if (length != LENGTH_UNKNOWN && incoming_length < length)
        give_up("the file ended before the length that was given for it", NULL);
    incoming_commit();
    link_put(ACK);
}

void blocks_receive_bare_file(uint8_t first_check)
{
    check = first_check;
    may_fall_back = true;
    blocks_receive_file(LENGTH_UNKNOWN);
}

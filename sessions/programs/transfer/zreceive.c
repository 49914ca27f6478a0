#include "sessions/programs/transfer/incoming.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/offer.h"
#include "sessions/programs/transfer/zmodem.h"

static uint8_t tries;

/* False if the frame breaks off. */
static bool receive_packets(void)
{
    for (;;) {
        uint8_t end = z_get_packet();

        if (end >= Z_SILENCE)
            return false;
        incoming_write(z_packet, z_packet_size);
        tries = 0;
        if (end == ZCRCQ || end == ZCRCW)
            z_put_hex_header(ZACK, incoming_length);
        if (end == ZCRCE || end == ZCRCW)
            return true;
    }
}

static void receive_file(void)
{
    z_put_hex_header(ZRPOS, 0);
    for (tries = 0;;) {
        uint8_t type = z_get_header(usual_wait);
        bool is_in_step = z_value == incoming_length;

        if (type == ZEOF && is_in_step)
            break;
        if (type == ZFIN || type == ZSKIP)
            give_up_cancelled();
        /* An end that is too far on was sent before our last ZRPOS got there. */
        if (type == ZEOF || (type == ZDATA && is_in_step && receive_packets()))
            continue;
        if (type == ZFILE)
            z_get_packet();
        count_try(&tries, type == Z_SILENCE);
        z_put_hex_header(ZRPOS, incoming_length);
    }
    incoming_commit();
}

/* Returns the header to answer with. */
static uint8_t answer_to(uint8_t type)
{
    if (type == ZCOMMAND)
        give_up("the other side sent a command, and only files are taken", NULL);
    if (type != ZFILE && type != ZSINIT) {
        count_try(&tries, type == Z_SILENCE);
        return ZRINIT;
    }
    if (z_get_packet() >= Z_SILENCE) {
        count_try(&tries, false);
        return ZNAK;
    }
    tries = 0;
    if (type == ZSINIT)
        return ZACK;
    if (!offer_accept(z_packet))
        return ZSKIP;
    receive_file();
    return ZRINIT;
}

void z_receive(void)
{
    for (uint8_t answer = ZRINIT;;) {
        z_put_hex_header(answer, answer == ZRINIT ? FLAGS(CANFDX | CANOVIO | CANFC32) : 0);
        uint8_t type = z_get_header(usual_wait);
        if (type == ZFIN)
            break;
        answer = answer_to(type);
    }
    z_put_hex_header(ZFIN, 0);
    /* The sender's last word is "OO", which must not reach the prompt. */
    for (int byte = 0; byte != 'O' && byte != LINK_SILENT;)
        byte = link_get(2 * short_wait);
}

/* YMODEM: XMODEM with a name and a length before each file. An empty name ends the batch. */
#include <string.h>

#include "sessions/programs/transfer/blocks.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/offer.h"
#include "sessions/programs/transfer/outgoing.h"
#include "sessions/programs/transfer/transfer.h"

static uint8_t record[RECORD_SIZE];

static bool send_file(void)
{
    offer_write(record);
    blocks_await_request();
    blocks_send_offer(record, false);
    blocks_await_request();
    blocks_send_file(LONG_BLOCK);
    return true;
}

static void end_batch(void)
{
    memset(record, 0, sizeof record);
    blocks_await_request();
    blocks_send_offer(record, true);
}

/* The protocol cannot pass over a file, so the first that is refused ends the batch. */
static void receive(void)
{
    for (const uint8_t *offer = blocks_receive_offer(); *offer; offer = blocks_receive_offer()) {
        if (!offer_accept(offer)) {
            link_cancel();
            return;
        }
        blocks_acknowledge();
        blocks_receive_file(offer_length(offer));
    }
    blocks_acknowledge();
}

static const struct protocol ymodem = {
    .name = "YMODEM",
    .sending = {"YMODEM S file...", 0, 0, ""},
    .receiving = {"YMODEM R [drive: or file] [;N]", 0, 1, "N"},
    .send_file = send_file,
    .end_batch = end_batch,
    .receive = receive,
};

int main(void)
{
    return transfer(&ymodem);
}

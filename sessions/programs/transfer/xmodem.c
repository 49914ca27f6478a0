/* XMODEM: moves one file, in whole records and without its name. */
#include "sessions/programs/transfer/blocks.h"
#include "sessions/programs/transfer/crc.h"
#include "sessions/programs/transfer/incoming.h"
#include "sessions/programs/transfer/outgoing.h"
#include "sessions/programs/transfer/transfer.h"

static bool send_file(void)
{
    blocks_await_request();
    blocks_send_file(option(&command, 'K') ? LONG_BLOCK : RECORD_SIZE);
    return true;
}

static void receive(void)
{
    if (incoming_open(command.files))
        blocks_receive_bare_file(option(&command, 'C') ? CHECK_SUM : CHECK_CRC16);
}

static const struct protocol xmodem = {
    .name = "XMODEM",
    .sending = {"XMODEM S file [;K]", 1, 1, "K"},
    .receiving = {"XMODEM R file [;CN]", 1, 1, "CN"},
    .send_file = send_file,
    .receive = receive,
};

int main(void)
{
    return transfer(&xmodem);
}

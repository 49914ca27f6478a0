/* ZMODEM: moves a batch of files as a stream, and goes back only to where an error was. */
#include "sessions/programs/transfer/zmodem.h"

#include "sessions/programs/transfer/transfer.h"

static const struct protocol zmodem = {
    .name = "ZMODEM",
    .sending = {"ZMODEM S file...", 0, 0, ""},
    .receiving = {"ZMODEM R [drive: or file] [;N]", 0, 1, "N"},
    .send_file = z_send_file,
    .end_batch = z_end_batch,
    .receive = z_receive,
};

int main(void)
{
    return transfer(&zmodem);
}

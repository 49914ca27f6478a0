/* DUMP: shows a file in hexadecimal and as text. */
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/request.h"

static const struct syntax syntax = {"DUMP file [;L]", 1, 1, "L"};
static uint8_t record[RECORD_SIZE];

int main(void)
{
    struct request *request = request_from_tail(&syntax);
    struct file *file = &request->files[0];

    listing_route(option(request, 'L'), 0);
    if (!file_open_input(file))
        return 1;
    uint32_t size = file_size(file);
    /* Random reads pass over holes, and take nothing out of a FIFO. */
    for (file->random = 0; file->random < size; file->random++) {
        if (file_transfer(C_READ_RANDOM, file, record, 1) != 0)
            continue;
        for (unsigned offset = 0; offset < RECORD_SIZE; offset += DUMP_WIDTH) {
            listing_print("%06lX ", file->random * RECORD_SIZE + offset);
            list_bytes(record + offset, DUMP_WIDTH);
        }
    }
    return 0;
}

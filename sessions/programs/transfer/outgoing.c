#include "sessions/programs/transfer/outgoing.h"

#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/transfer/link.h"

enum read_result {
    READ_DONE = 0,
    READ_UNWRITTEN_DATA = 1,
    READ_UNWRITTEN_EXTENT = 4,
};

struct file outgoing_file;
uint32_t outgoing_length;

static uint8_t buffer[LONG_BLOCK + RECORD_SIZE];

bool outgoing_open(const struct file *file)
{
    outgoing_file = *file;
    if (!file_open_input(&outgoing_file))
        return false;
    outgoing_length = file_size(&outgoing_file) * RECORD_SIZE;
    if (outgoing_length && outgoing_file.last_bytes)
        outgoing_length -= RECORD_SIZE - outgoing_file.last_bytes;
    return true;
}

void outgoing_close(void)
{
    file_close(&outgoing_file);
}

static void read_record(uint8_t *record)
{
    set_dma(record);
    uint8_t result = file_call(C_READ_RANDOM, &outgoing_file);
    if (result == READ_UNWRITTEN_DATA || result == READ_UNWRITTEN_EXTENT)
        memset(record, 0, RECORD_SIZE);
    else if (result != READ_DONE)
        give_up("%s cannot be read to its end", file_text(&outgoing_file));
    outgoing_file.random++;
}

const uint8_t *outgoing_read(uint32_t position, uint16_t *count)
{
    uint32_t left = position < outgoing_length ? outgoing_length - position : 0;
    uint8_t *start = buffer + LOW(position) % RECORD_SIZE;
    uint8_t *record = buffer;

    if (*count > LONG_BLOCK)
        *count = LONG_BLOCK;
    if (*count > left)
        *count = left;
    uint8_t *end = start + *count;
    outgoing_file.random = position / RECORD_SIZE;
    for (; record < end; record += RECORD_SIZE)
        read_record(record);
    memset(end, END_OF_TEXT, record - end);
    return start;
}

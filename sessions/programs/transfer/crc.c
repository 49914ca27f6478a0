#include "sessions/programs/transfer/crc.h"

#include <string.h>

#define CRC16_POLYNOMIAL 0x1021U
#define CRC32_POLYNOMIAL 0xedb88320UL

/* A Z80 is quickest with single bytes, so each byte of a CRC has a table and a variable. */
static uint8_t table16[CHECK_CRC16][256], table32[CHECK_CRC32][256];
static uint8_t state[CHECK_CRC32];
static uint8_t running;

static void tabulate(uint8_t byte)
{
    uint16_t crc16 = (uint16_t)byte << 8;
    uint32_t crc32 = byte;

    for (unsigned bit = 0; bit < 8; bit++) {
        crc16 = crc16 & 0x8000 ? crc16 << 1 ^ CRC16_POLYNOMIAL : crc16 << 1;
        crc32 = crc32 & 1 ? crc32 >> 1 ^ CRC32_POLYNOMIAL : crc32 >> 1;
    }
    table16[0][byte] = crc16 >> 8;
    table16[1][byte] = crc16;
    for (unsigned i = 0; i < CHECK_CRC32; i++, crc32 >>= 8)
        table32[i][byte] = crc32;
}

void check_begin(uint8_t kind)
{
    if (!running) {
        for (unsigned byte = 0; byte <= UINT8_MAX; byte++)
            tabulate(byte);
    }
    running = kind;
    memset(state, kind == CHECK_CRC32 ? UINT8_MAX : 0, sizeof state);
}

static void add_to_crc16(uint8_t byte)
{
    byte ^= state[0];
    state[0] = state[1] ^ table16[0][byte];
    state[1] = table16[1][byte];
}

static void add_to_crc32(uint8_t byte)
{
    byte ^= state[0];
    state[0] = state[1] ^ table32[0][byte];
    state[1] = state[2] ^ table32[1][byte];
    state[2] = state[3] ^ table32[2][byte];
    state[3] = table32[3][byte];
}

void check_add(const uint8_t *bytes, uint16_t count)
{
    for (; count; count--, bytes++) {
        if (running == CHECK_CRC32)
            add_to_crc32(*bytes);
        else if (running == CHECK_CRC16)
            add_to_crc16(*bytes);
        else
            state[0] += *bytes;
    }
}

const uint8_t *check_end(void)
{
    if (running == CHECK_CRC32) {
        for (unsigned i = 0; i < CHECK_CRC32; i++)
            state[i] = ~state[i];
    }
    return state;
}

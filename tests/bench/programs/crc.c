/* CRC-32, a bit at a time: shifts and logic on long integers. */
#include "sessions/programs/lib/console.h"

#define POLYNOMIAL 0xedb88320UL
#define BYTES 1500000UL

static uint32_t add_byte(uint32_t crc, uint8_t byte)
{
    crc ^= byte;
    for (uint8_t bit = 0; bit < 8; bit++)
        crc = crc & 1 ? crc >> 1 ^ POLYNOMIAL : crc >> 1;
    return crc;
}

int main(void)
{
    uint32_t crc = UINT32_MAX;

    for (uint32_t i = 0; i < BYTES; i++)
        crc = add_byte(crc, (uint8_t)i);
    print("CRC %lX\n", ~crc);
    return 0;
}

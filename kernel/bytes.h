/* Numbers as the guests store them: low byte first, at any address. */
#ifndef KERNEL_BYTES_H
#define KERNEL_BYTES_H

#include <stdint.h>

static inline uint16_t get16(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

static inline uint32_t get24(const uint8_t *bytes)
{
    return get16(bytes) | (uint32_t)bytes[2] << 16;
}

static inline void put16(uint8_t *bytes, uint32_t value)
{
    bytes[0] = value;
    bytes[1] = value >> 8;
}

static inline void put24(uint8_t *bytes, uint32_t value)
{
    put16(bytes, value);
    bytes[2] = value >> 16;
}

static inline void put32(uint8_t *bytes, uint32_t value)
{
    put16(bytes, value);
    put16(bytes + 2, value >> 16);
}

static inline uint8_t high_byte(uint16_t word)
{
    return word >> 8;
}

static inline uint8_t low_byte(uint16_t word)
{
    return word;
}

static inline uint16_t word_of(uint8_t high, uint8_t low)
{
    return high << 8 | low;
}

static inline uint8_t to_bcd(uint8_t value)
{
    return value / 10 << 4 | value % 10;
}

#endif

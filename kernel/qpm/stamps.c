#include "kernel/qpm/stamps.h"

#include <string.h>

enum stamp_field {
    DAY,
    MONTH,
    YEAR,
    HOUR,
    MINUTE,
};

enum stamps_field {
    CREATED = 0,
    UPDATED = STAMP_SIZE,
    ARCHIVED = 2 * STAMP_SIZE,
};

enum {
    CENTURY = 100,
    FIRST_YEAR = 78, /* CP/M's calendar begins in 1978, so 77 is 2077. */
};

void stamp_encode(uint8_t bytes[STAMP_SIZE], const struct tm *time)
{
    bytes[DAY] = time->tm_mday;
    bytes[MONTH] = time->tm_mon + 1;
    bytes[YEAR] = (time->tm_year % CENTURY + CENTURY) % CENTURY;
    bytes[HOUR] = time->tm_hour;
    bytes[MINUTE] = time->tm_min;
}

static void encode(uint8_t bytes[STAMP_SIZE], time_t seconds)
{
    struct tm local;

    if (seconds && localtime_r(&seconds, &local))
        stamp_encode(bytes, &local);
}

void stamps_encode(uint8_t bytes[STAMPS_SIZE], const struct file_stamps *stamps)
{
    memset(bytes, 0, STAMPS_SIZE);
    encode(bytes + CREATED, stamps->created);
    encode(bytes + UPDATED, stamps->updated);
    encode(bytes + ARCHIVED, stamps->archived);
}

static bool decode(const uint8_t bytes[STAMP_SIZE], int64_t *seconds)
{
    static const uint8_t never[STAMP_SIZE];
    struct tm local = {
        .tm_mday = bytes[DAY],
        .tm_mon = bytes[MONTH] - 1,
        .tm_year = bytes[YEAR] + (bytes[YEAR] < FIRST_YEAR ? CENTURY : 0),
        .tm_hour = bytes[HOUR],
        .tm_min = bytes[MINUTE],
        .tm_isdst = -1,
    };
    struct tm normal = local;
    uint8_t again[STAMP_SIZE];

    *seconds = 0;
    if (memcmp(bytes, never, STAMP_SIZE) == 0)
        return true;
    *seconds = mktime(&local);
    /* This carries 30 February into March, and knows of no hour that summer time skips. */
    timegm(&normal);
    stamp_encode(again, &normal);
    return memcmp(bytes, again, STAMP_SIZE) == 0;
}

bool stamps_decode(const uint8_t bytes[STAMPS_SIZE], struct file_stamps *stamps)
{
    return decode(bytes + CREATED, &stamps->created) && decode(bytes + UPDATED, &stamps->updated) &&
           decode(bytes + ARCHIVED, &stamps->archived);
}

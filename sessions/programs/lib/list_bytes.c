#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/listing.h"

void list_bytes(const uint8_t *bytes, uint8_t count)
{
    for (unsigned i = 0; i < DUMP_WIDTH; i++)
        listing_print(i < count ? " %02X" : "   ", bytes[i]);
    list_characters(bytes, count);
}

void list_characters(const uint8_t *bytes, uint8_t count)
{
    listing_print("  ");
    for (uint8_t i = 0; i < count; i++)
        listing_put((char)(bytes[i] >= ' ' && bytes[i] < DELETE_KEY ? bytes[i] : '.'));
    listing_put('\n');
}

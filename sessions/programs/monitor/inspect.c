/* The directives that only read memory. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/monitor/monitor.h"

enum {
    LINES_PER_POLL = 16,
    TYPE_WIDTH = 64
};

/* Short displays never look at the keyboard, so that the next directive can be typed ahead. */
bool may_go_on(void)
{
    if (++operands.lines_shown % LINES_PER_POLL)
        return true;
    if (!screen_size()->rows || !LOW(cpm_call(C_CONSOLE_STATUS, 0)))
        return true;
    char key = console_get();
    if (key == ' ')
        key = console_get();
    return key != ESCAPE && key != CONTROL('C');
}

static void list_range(uint8_t width, void (*list)(const uint8_t *bytes, uint8_t count))
{
    for (uint16_t address = operands.values[0];; address += width) {
        uint16_t beyond = operands.values[1] - address;

        listing_print("%04X", address);
        list(address_space + address, beyond < width ? beyond + 1 : width);
        if (beyond < width || !may_go_on())
            return;
    }
}

void dump_memory(void)
{
    list_range(DUMP_WIDTH, list_bytes);
}

void type_memory(void)
{
    list_range(TYPE_WIDTH, list_characters);
}

void verify_memory(void)
{
    uint16_t address = operands.values[0];
    uint16_t other = operands.values[2];

    do {
        if (address_space[address] != address_space[other]) {
            print("%04X %02X  %04X %02X\n", address, address_space[address], other,
                  address_space[other]);
            if (!may_go_on())
                return;
        }
        other++;
    } while (address++ != operands.values[1]);
}

static bool occurs_at(uint16_t address)
{
    for (uint8_t i = 0; i < operands.count; i++) {
        if (address_space[address++] != operands.values[i])
            return false;
    }
    return true;
}

void find_bytes(void)
{
    uint16_t address = 0;

    do {
        if (address == MONITOR_START)
            address = base_page.tpa_top;
        if (occurs_at(address)) {
            print("%04X\n", address);
            if (!may_go_on())
                return;
        }
    } while (++address);
}

/* The directives that change memory. */
#include <ctype.h>
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/monitor/monitor.h"

bool may_change(uint16_t first, uint16_t last)
{
    if (first <= last && (last < MONITOR_START || first >= base_page.tpa_top))
        return true;
    return fail("Out of range: free memory ends at %04X", MONITOR_START - 1);
}

static uint16_t repetitions(void)
{
    return operands.values[3] ? operands.values[3] : 1;
}

/* Reads up to two digits, and returns the key that ends them. */
static char read_digits(char *digits)
{
    for (uint8_t count = 0;;) {
        char key = (char)toupper(console_get());

        digits[count] = '\0';
        if (key == ' ' || key == '\r' || key == ESCAPE)
            return key;
        if (isxdigit(key) && count < 2) {
            digits[count++] = key;
            console_put(key);
        } else if ((key == '\b' || key == DELETE_KEY) && count) {
            count--;
            print("\b \b");
        } else {
            console_put('\a');
        }
    }
}

void examine_memory(void)
{
    char digits[sizeof "FF"];
    char key = '\0';

    for (uint16_t address = operands.values[0]; key != ESCAPE; address++) {
        const char *text = digits;
        uint16_t value = 0;

        print("%04X %02X ", address, address_space[address]);
        key = read_digits(digits);
        console_put('\n');
        if (scan_number(&text, 16, &value) && may_change(address, address))
            address_space[address] = value;
    }
}

void fill_memory(void)
{
    uint16_t first = operands.values[0];
    uint16_t last = operands.values[1];

    if (!may_change(first, last))
        return;
    for (uint16_t left = repetitions(); left; left--)
        memset(address_space + first, operands.values[2], last - first + 1);
}

void move_memory(void)
{
    uint16_t span = operands.values[1] - operands.values[0];
    uint16_t to = operands.values[2];

    if (!may_change(to, to + span))
        return;
    for (uint16_t left = repetitions(); left; left--)
        memmove(address_space + to, address_space + operands.values[0], span + 1);
}

void put_text(void)
{
    uint16_t address = operands.values[0];
    bool has_room = true;

    /* Text that has no room is still read, lest it be taken for directives. */
    for (char key = console_get(); key != CONTROL('D'); key = console_get()) {
        has_room = has_room && may_change(address, address);
        if (has_room) {
            address_space[address++] = key;
            console_put((char)(key == '\r' ? '\n' : key));
        }
    }
    console_put('\n');
}

/* Leaves the byte as it was. */
static bool holds_both_ways(volatile uint8_t *byte)
{
    uint8_t kept = *byte;
    uint8_t flipped = ~kept;

    *byte = flipped;
    bool holds = *byte == flipped;
    *byte = kept;
    return holds && *byte == kept;
}

void test_memory(void)
{
    uint16_t address = operands.values[0];

    if (!may_change(address, operands.values[1]))
        return;
    do {
        if (!holds_both_ways(address_space + address)) {
            fail("Memory error at %04X", address);
            if (!may_go_on())
                return;
        }
    } while (address++ != operands.values[1]);
    print("Test complete\n");
}

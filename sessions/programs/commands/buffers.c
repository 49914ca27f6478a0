/* BUFFERS: shows or sets the number and size of the disk buffers. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

enum {
    COUNT_MIN = 2,
    SIZE_CODE_MAX = 7,
    PAGES_PER_K = 4,
    FULL_MEMORY_K = 64,
};

static uint8_t count, size_code, pages;

static void read_parameters(void)
{
    struct registers registers = {0, 0, 0};

    pages = turbodos_call(T_GET_BUFFERS, &registers);
    count = HIGH(registers.hl);
    size_code = LOW(registers.hl);
}

static uint8_t code_of(uint16_t size)
{
    for (unsigned code = 0; code <= SIZE_CODE_MAX; code++) {
        if (size == (unsigned)RECORD_SIZE << code)
            return code;
    }
    fatal("The size must be 128, 256, 512 and so on to 16384");
}

static void parse(const char *text)
{
    while (*text) {
        char letter = *text++;
        uint16_t number = 0;

        if (strchr(" \t;", letter))
            continue;
        if (!strchr("NS", letter) || !scan_number(&text, 10, &number))
            fatal("Usage: BUFFERS [Nnumber] [Ssize]");
        if (letter == 'S')
            size_code = code_of(number);
        else if (number < COUNT_MIN)
            fatal("There must be at least 2 buffers");
        else
            count = number < UINT8_MAX ? number : UINT8_MAX;
    }
}

int main(void)
{
    read_parameters();
    if (*skip_spaces(base_page.tail)) {
        parse(base_page.tail);
        require_privilege("change the buffers");
        turbodos(T_SET_BUFFERS, PAIR(count, size_code));
        read_parameters();
    }
    print("Number of Buffers: %u\n", count);
    print("Length of Buffers: %u\n", RECORD_SIZE << size_code);
    print("Current System Size: %uK\n", pages ? pages / PAGES_PER_K : FULL_MEMORY_K);
    print("Memory Available: %u\n", base_page.tpa_top - TPA_START);
    return 0;
}

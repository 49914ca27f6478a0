/* MONITOR: moves the monitor to the top of the TPA, so that programs can be loaded below it. */
#include <string.h>

#include "sessions/programs/lib/calls.h"
#include "sessions/programs/monitor/machine.h"

/* Made from ../monitor by relocatable.sh. The image is linked to run at TPA_START. */
extern const uint8_t image[];
extern const uint16_t image_size;
extern const uint16_t image_end;     /* The address after its statics. */
extern const uint16_t relocations[]; /* Where the image holds the high byte of an address. */
extern const uint16_t relocation_count;

int main(void)
{
    uint8_t pages = HIGH(base_page.tpa_top - STACK_ROOM - image_end);
    uint16_t start = TPA_START + PAIR(pages, 0);

    memmove(address_space + start, image, image_size);
    for (uint16_t i = 0; i < relocation_count; i++)
        address_space[start + relocations[i]] += pages;
    call_address(start);
    return 0;
}

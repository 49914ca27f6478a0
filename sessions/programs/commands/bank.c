/* BANK: shows or chooses the memory bank that programs run in. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

int main(void)
{
    uint16_t bank = turbodos(T_BANK, CALL_QUERY);

    if (*skip_spaces(base_page.tail)) {
        if (!parse_number(base_page.tail, 0, 1, &bank))
            fatal("Usage: BANK [0|1]");
        require_privilege("change the bank");
        bank = turbodos(T_BANK, bank);
    }
    print("Current bank number: %u\n", bank);
    return 0;
}

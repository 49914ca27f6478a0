/* USER: shows or changes the user number. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

int main(void)
{
    uint16_t user = current_user();
    char line[sizeof "\\31:"];

    if (*skip_spaces(base_page.tail) && !parse_number(base_page.tail, 0, USER_COUNT - 1, &user))
        fatal("Usage: USER [number from 0 to 31]");
    if (!may_be_user(user))
        return 1;
    /* A change by C-function 32 would end with the program. */
    if (user != current_user()) {
        format_text(line, sizeof line, "\\%u:", user);
        send_command_line(line);
    }
    print("Current user number: %u\n", user);
    return 0;
}

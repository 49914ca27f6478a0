/* LOGON: asks who is calling. The kernel checks the answers, and counts the tries. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/service.h"

PATCH_POINT(0x103) char clear_screen = '\f';

static struct credentials credentials;

static void try_account(const char *id)
{
    uint16_t needs_password = 1;

    format_text(credentials.id, sizeof credentials.id, "%s", id);
    credentials.password[0] = '\0';
    service_call(SERVICE_ASKS_PASSWORD, &credentials, &needs_password);
    if (needs_password)
        ask_secret("Enter Password: ", credentials.password, sizeof credentials.password);
    if (service_call(SERVICE_LOG_ON, &credentials, NULL) == SERVICE_REFUSED)
        print("Invalid user-ID or password\n");
    else
        print("The system cannot log you on now; try again later\n");
}

int main(void)
{
    print("%c\n", clear_screen);
    for (;;) {
        const char *id = ask("Enter User-ID: ");

        if (*id)
            try_account(id);
    }
}

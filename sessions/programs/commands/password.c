/* PASSWORD: changes the caller's password, or with privilege that of any account. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/service.h"
#include "sessions/programs/lib/system.h"

static struct credentials credentials;
static char again[sizeof credentials.new_password];

static const char *cause_of(uint8_t status)
{
    switch (status) {
    case SERVICE_REFUSED:
        return "the present password is wrong";
    case SERVICE_NOT_FOUND:
        return "there is no such account";
    case SERVICE_INVALID:
        return "the new password is empty or not valid";
    default:
        return "the system could not store it";
    }
}

int main(void)
{
    const char *id = skip_spaces(base_page.tail);
    size_t length = strcspn(id, " \t");

    if (length >= sizeof credentials.id || *skip_spaces(id + length))
        fatal("Usage: PASSWORD [user-ID]");
    memcpy(credentials.id, id, length);
    if (length && !is_privileged())
        fatal("Non-privileged user: PASSWORD alone changes your own");
    if (!length)
        ask_secret("Present password: ", credentials.password, sizeof credentials.password);
    ask_secret("New password: ", credentials.new_password, sizeof again);
    ask_secret("New password again: ", again, sizeof again);
    if (strcmp(credentials.new_password, again) != 0)
        fatal("Password not changed: the two differ");
    uint8_t status = service_call(SERVICE_CHANGE_PASSWORD, &credentials, NULL);
    if (status != SERVICE_DONE)
        fatal("Password not changed: %s", cause_of(status));
    print("Password changed\n");
    return 0;
}

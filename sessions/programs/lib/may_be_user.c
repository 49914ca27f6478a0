#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/system.h"

bool may_be_user(uint8_t user)
{
    if (user == current_user() || is_privileged())
        return true;
    return fail("Non-privileged user: only a privileged log-on can reach user %u", user);
}

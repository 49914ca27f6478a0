#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/system.h"

void require_privilege(const char *deed)
{
    if (!is_privileged())
        fatal("Non-privileged user: only a privileged log-on can %s", deed);
}

/* LOGOFF: ends the session. The kernel then runs LOGON. */
#include "sessions/programs/lib/calls.h"

#define LOG_OFF 0xffffU

int main(void)
{
    return turbodos(T_LOG_ON, LOG_OFF);
}

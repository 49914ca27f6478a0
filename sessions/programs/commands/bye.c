/* BYE: logs off and hangs up. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/service.h"

int main(void)
{
    print("Goodbye\n");
    return service_call(SERVICE_HANG_UP, NULL, NULL);
}

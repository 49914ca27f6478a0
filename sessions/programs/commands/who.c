/* WHO: lists who is logged on. */
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/request.h"
#include "sessions/programs/lib/service.h"
#include "sessions/programs/lib/system.h"

enum {
    MINUTE = 60
};

static const struct syntax syntax = {"WHO", 0, 0, ""};
static struct caller caller;

static void list_duration(uint32_t seconds)
{
    uint32_t minutes = seconds / MINUTE;

    listing_print("%4lu:%02lu:%02lu", minutes / MINUTE, minutes % MINUTE, seconds % MINUTE);
}

static void list_caller(void)
{
    listing_print("%5u%c %-8s %3u%c%c  %-12s", caller.slave,
                  caller.slave == slave_number() ? '*' : ' ', caller.id, caller.user,
                  'A' + caller.drive, caller.privileged ? '+' : ' ', caller.program);
    list_duration(caller.seconds_on);
    list_duration(caller.seconds_idle);
    listing_print(*caller.address ? "  %s\n" : "\n", caller.address);
}

int main(void)
{
    uint16_t after = 0;

    request_from_tail(&syntax);
    listing_in_pages('\0');
    listing_print("Slave  User-ID  Area   Program        On line      Idle  From\n");
    while (service_call(SERVICE_NEXT_CALLER, &caller, &after) == SERVICE_DONE) {
        list_caller();
        after = caller.slave;
    }
    return 0;
}

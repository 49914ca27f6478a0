#include "sessions/programs/transfer/link.h"

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/service.h"

enum {
    TICKS_PER_TENTH = 6,
    CANCEL_LENGTH = 8,
};

PATCH_POINT(0x103) uint8_t patience_in_tenths = 100;

uint16_t short_wait, usual_wait, long_wait;

static uint8_t record[RECORD_SIZE];
static const uint8_t *next, *end;

static void set_transparent(uint16_t on)
{
    service_call(SERVICE_SET_TRANSPARENT, NULL, &on);
}

void link_open(void)
{
    usual_wait = patience_in_tenths * TICKS_PER_TENTH;
    short_wait = usual_wait / 10;
    long_wait = usual_wait * 6;
    set_transparent(true);
}

static void drain(uint16_t silence)
{
    while (link_get(silence) != LINK_SILENT)
        next = end;
}

/* The silence also lets the caller's terminal program come back before anything is shown. */
void link_close(void)
{
    drain(short_wait / 4);
    set_transparent(false);
    print("\n");
}

static int refill(uint16_t wait)
{
    record[0] = RECORD_SIZE - 1;
    if (service_call(SERVICE_READ_KEYS, record, &wait) != SERVICE_DONE)
        return LINK_SILENT;
    next = record + 1;
    end = next + wait;
    return *next++;
}

int link_get(uint16_t wait)
{
    return next == end ? refill(wait) : *next++;
}

void link_put(uint8_t byte)
{
    cpm_call(C_RAW_OUTPUT, byte);
}

void link_cancel(void)
{
    for (unsigned i = 0; i < 2 * CANCEL_LENGTH; i++)
        link_put(i < CANCEL_LENGTH ? CAN : '\b');
    drain(short_wait);
}

_Noreturn void give_up(const char *cause, const char *detail)
{
    draft_abandon();
    link_cancel();
    link_close();
    print("Transfer failed: ");
    fatal(cause, detail);
}

_Noreturn void give_up_cancelled(void)
{
    give_up("the other side cancelled it", NULL);
}

void count_try(uint8_t *tries, bool was_silent)
{
    if (++*tries == TRIES)
        give_up(was_silent ? "no answer came; start the same protocol in your terminal program"
                           : "too many errors; the line must pass all 8 bits unchanged",
                NULL);
}

#include "sessions/typeahead.h"

#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

/* The bytes of one key come closer together than this, even at 300 baud. */
static const struct timeval sequence_gap = {.tv_usec = 100000};

static uint8_t *room_for(struct typeahead *typeahead, size_t count)
{
    typeahead->bytes =
        reallocate(typeahead->bytes, typeahead->count + count + KEYBOARD_MOST_HELD, 1);
    return typeahead->bytes + typeahead->count;
}

static void stop_waiting(struct typeahead *typeahead)
{
    if (typeahead->patience)
        event_free(typeahead->patience);
    typeahead->patience = NULL;
}

static void on_gap(evutil_socket_t unused, short what, void *typeahead)
{
    (void)unused, (void)what;
    typeahead_flush(typeahead);
}

void typeahead_add(struct typeahead *typeahead, const uint8_t *bytes, size_t count)
{
    typeahead->count += terminal_input(typeahead->terminal, slave_reads_raw(typeahead->slave),
                                       bytes, count, room_for(typeahead, count));
    stop_waiting(typeahead);
    if (typeahead->terminal->keyboard.held_count > 0) {
        typeahead->patience = allocated(evtimer_new(typeahead->base, on_gap, typeahead));
        evtimer_add(typeahead->patience, &sequence_gap);
    }
}

static void discard(struct typeahead *typeahead)
{
    free(typeahead->bytes);
    typeahead->bytes = NULL;
    typeahead->count = 0;
}

void typeahead_deliver(struct typeahead *typeahead)
{
    size_t taken =
        typeahead->count ? slave_receive(typeahead->slave, typeahead->bytes, typeahead->count) : 0;

    typeahead->count -= taken;
    if (typeahead->count == 0)
        discard(typeahead);
    else
        memmove(typeahead->bytes, typeahead->bytes + taken, typeahead->count);
}

void typeahead_flush(struct typeahead *typeahead)
{
    stop_waiting(typeahead);
    typeahead->count += keyboard_release(&typeahead->terminal->keyboard, room_for(typeahead, 0));
    typeahead_deliver(typeahead);
}

void typeahead_clear(struct typeahead *typeahead)
{
    stop_waiting(typeahead);
    discard(typeahead);
}

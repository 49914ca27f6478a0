/* The protocol that is none: every byte is the caller's or the program's. */
#include "sessions/protocol.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

struct raw_state {
    const struct protocol_user *calls;
    void *user;
};

static void *open_raw(const struct protocol_user *calls, void *user, void *unused)
{
    struct raw_state *state = allocate(sizeof *state);

    (void)unused;
    *state = (struct raw_state){calls, user};
    return state;
}

static const char *receive_raw(void *argument, const uint8_t *bytes, size_t count)
{
    struct raw_state *state = argument;

    state->calls->typed(state->user, bytes, count);
    return NULL;
}

static void send_raw(void *argument, const uint8_t *bytes, size_t count)
{
    struct raw_state *state = argument;

    state->calls->transmit(state->user, bytes, count);
}

const struct protocol protocol_raw = {
    .open = open_raw,
    .receive = receive_raw,
    .send = send_raw,
    .close = free,
};

/* Telnet, through libtelnet, which must be guarded from hostile input. */
#include "sessions/protocol.h"
#include "storage/base/alloc.h"

#include <libtelnet.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
    WINDOW_SIZE_BYTES = 4
};

struct telnet_state {
    telnet_t *telnet;
    const struct protocol_user *calls;
    void *user;
    const char *fault;
    bool after_iac;
    bool binary_asked;                  /* By us. Later, answers and wishes look alike. */
    bool sends_binary, receives_binary; /* By the client's own wish, which outlasts ours. */
};

static const telnet_telopt_t options[] = {
    {TELNET_TELOPT_ECHO, TELNET_WILL, TELNET_DONT}, {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},
    {TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO}, {TELNET_TELOPT_NAWS, TELNET_WONT, TELNET_DO},
    {TELNET_TELOPT_TTYPE, TELNET_WONT, TELNET_DO},  {-1, 0, 0},
};

static void take_window_size(struct telnet_state *state, const uint8_t *bytes, size_t count)
{
    if (count == WINDOW_SIZE_BYTES)
        state->calls->resized(state->user, (uint16_t)(bytes[0] << 8 | bytes[1]),
                              (uint16_t)(bytes[2] << 8 | bytes[3]));
}

static void note_binary(struct telnet_state *state, const telnet_event_t *event)
{
    if (event->neg.telopt != TELNET_TELOPT_BINARY || state->binary_asked)
        return;
    if (event->type == TELNET_EV_WILL || event->type == TELNET_EV_WONT)
        state->sends_binary = event->type == TELNET_EV_WILL;
    else
        state->receives_binary = event->type == TELNET_EV_DO;
}

static void on_event(telnet_t *telnet, telnet_event_t *event, void *argument)
{
    struct telnet_state *state = argument;

    switch (event->type) {
    case TELNET_EV_SEND:
        state->calls->transmit(state->user, event->data.buffer, event->data.size);
        break;
    case TELNET_EV_DATA:
        if (!state->fault)
            state->calls->typed(state->user, (const uint8_t *)event->data.buffer, event->data.size);
        break;
    case TELNET_EV_IAC:
        if (event->iac.cmd == TELNET_BREAK || event->iac.cmd == TELNET_IP)
            state->calls->interrupted(state->user);
        break;
    case TELNET_EV_TTYPE:
        if (event->ttype.cmd == TELNET_TTYPE_IS)
            state->calls->identified(state->user, event->ttype.name);
        break;
    case TELNET_EV_WILL:
    case TELNET_EV_WONT:
    case TELNET_EV_DO:
    case TELNET_EV_DONT:
        note_binary(state, event);
        if (event->type == TELNET_EV_WILL && event->neg.telopt == TELNET_TELOPT_TTYPE)
            telnet_ttype_send(telnet);
        break;
    case TELNET_EV_SUBNEGOTIATION:
        if (event->sub.telopt == TELNET_TELOPT_NAWS)
            take_window_size(state, (const uint8_t *)event->sub.buffer, event->sub.size);
        break;
    case TELNET_EV_COMPRESS: /* libtelnet turns it on whatever the option table says. */
        state->fault = "telnet compression was not offered";
        break;
    case TELNET_EV_WARNING: /* After one, the rest of a subnegotiation would arrive as typed. */
    case TELNET_EV_ERROR:
        state->fault = "telnet protocol error";
        break;
    default:
        break;
    }
}

static void *open_telnet(const struct protocol_user *calls, void *user, void *unused)
{
    struct telnet_state *state = allocate(sizeof *state);

    (void)unused;
    state->calls = calls;
    state->user = user;
    state->telnet = allocated(telnet_init(options, on_event, 0, state));
    /* Many clients wait for the server to begin. Nothing here waits for their answer. */
    telnet_negotiate(state->telnet, TELNET_WILL, TELNET_TELOPT_ECHO);
    telnet_negotiate(state->telnet, TELNET_WILL, TELNET_TELOPT_SGA);
    telnet_negotiate(state->telnet, TELNET_DO, TELNET_TELOPT_NAWS);
    telnet_negotiate(state->telnet, TELNET_DO, TELNET_TELOPT_TTYPE);
    return state;
}

/*
 * Given bytes beyond the end of a subnegotiation, libtelnet may inflate them or call itself on
 * them. A subnegotiation can end only at the byte after an IAC, so each piece ends there.
 */
static size_t safe_piece(const struct telnet_state *state, const uint8_t *bytes, size_t count)
{
    if (state->after_iac)
        return 1;

    const uint8_t *iac = memchr(bytes, TELNET_IAC, count);

    return iac ? (size_t)(iac - bytes) + 1 : count;
}

static const char *receive_telnet(void *argument, const uint8_t *bytes, size_t count)
{
    struct telnet_state *state = argument;

    while (count > 0 && !state->fault) {
        size_t size = safe_piece(state, bytes, count);

        state->after_iac = bytes[size - 1] == TELNET_IAC;
        telnet_recv(state->telnet, (const char *)bytes, size);
        bytes += size;
        count -= size;
    }
    return state->fault;
}

static void send_telnet(void *argument, const uint8_t *bytes, size_t count)
{
    struct telnet_state *state = argument;

    telnet_send(state->telnet, (const char *)bytes, count);
}

static void set_binary(void *argument, bool binary)
{
    struct telnet_state *state = argument;

    state->binary_asked = true;
    if (!state->receives_binary)
        telnet_negotiate(state->telnet, binary ? TELNET_WILL : TELNET_WONT, TELNET_TELOPT_BINARY);
    if (!state->sends_binary)
        telnet_negotiate(state->telnet, binary ? TELNET_DO : TELNET_DONT, TELNET_TELOPT_BINARY);
}

static void close_telnet(void *argument)
{
    struct telnet_state *state = argument;

    telnet_free(state->telnet);
    free(state);
}

const struct protocol protocol_telnet = {
    .open = open_telnet,
    .receive = receive_telnet,
    .send = send_telnet,
    .set_binary = set_binary,
    .close = close_telnet,
};

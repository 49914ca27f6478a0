/* What TCP and serial channels have in common: a descriptor, with a bounded buffer each way. */
#ifndef SERVER_CHANNELS_WIRE_H
#define SERVER_CHANNELS_WIRE_H

#include "server/sections/channel.h"

#include <event2/bufferevent.h>

enum {
    CHANNEL_BUFFER_SIZE = 4096
};

enum channel_state {
    CHANNEL_DOWN,
    CHANNEL_DIALLING, /* Output is kept for the connection to come. */
    CHANNEL_UP,
};

struct channel_wire {
    struct comm_device device;
    struct event_base *base;
    struct reporter *reporter;
    unsigned number;
    char far_end[CONFIG_TEXT_SIZE];
    enum channel_state state;
    struct bufferevent *link; /* It outlasts the carrier, for the sake of unread input. */
    uint8_t controls;         /* As last set. */
    int64_t dial_allowance;   /* For rate_take(). */

    /* The rest is wire.c's own. */
    struct bufferevent *leaving; /* The link before, while it still has output. */
    struct event *leaving_check;
    size_t unsent;
    unsigned stalled_checks;
    int last_error;
};

extern const struct comm_ops tcp_channel_ops, serial_channel_ops;

struct channel_wire *channel_wire_new(struct event_base *base, struct reporter *reporter);
struct channel_wire *channel_wire_of(struct comm_device *device);

/* Owns the descriptor, which must not block. The wire must have no link. */
void channel_wire_attach(struct channel_wire *wire, int descriptor, enum channel_state state);

/* Takes back the link that was closed last, if that is still sending. */
bool channel_wire_resume(struct channel_wire *wire);

/* Drops the carrier. The operator is told, unless the fault is the same as the last. */
void channel_wire_fail(struct channel_wire *wire, int error);

/* For struct comm_ops. */
void channel_wire_close(struct comm_device *device);
bool channel_wire_has_input(struct comm_device *device);
uint8_t channel_wire_read(struct comm_device *device);
bool channel_wire_write(struct comm_device *device, uint8_t byte);
void channel_wire_destroy(struct comm_device *device);

#endif

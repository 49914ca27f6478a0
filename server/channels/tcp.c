/* A comm channel to a TCP address: DTR makes and drops the connection, which is the carrier. */
#include "server/address.h"
#include "server/channels/wire.h"
#include "server/rate.h"
#include "sessions/socket.h"

#include <errno.h>
#include <unistd.h>

/* So that a program which toggles DTR cannot flood the far end. */
enum {
    DIALS_PER_MINUTE = 60
};

static void dial(struct channel_wire *wire)
{
    union address address;

    if (!rate_take(&wire->dial_allowance, DIALS_PER_MINUTE) ||
        !address_parse(&address, wire->far_end))
        return;

    int link = socket(address.any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

    if (link < 0) {
        channel_wire_fail(wire, errno);
    } else if (connect(link, &address.any, address_size(&address)) != 0 && errno != EINPROGRESS) {
        channel_wire_fail(wire, errno);
        close(link);
    } else {
        socket_tune(link);
        channel_wire_attach(wire, link, CHANNEL_DIALLING);
    }
}

static void set_controls(struct comm_device *device, uint8_t controls)
{
    struct channel_wire *wire = channel_wire_of(device);

    if (!(controls & MODEM_DTR))
        channel_wire_close(device);
    else if (!(wire->controls & MODEM_DTR))
        dial(wire);
    wire->controls = controls;
}

static void open_channel(struct comm_device *device)
{
    set_controls(device, MODEM_DTR | MODEM_RTS);
}

static void ignore_speed(struct comm_device *device, unsigned baud, bool handshake)
{
    (void)device, (void)baud, (void)handshake;
}

static uint8_t status(struct comm_device *device)
{
    return MODEM_CTS | MODEM_DSR | (channel_wire_of(device)->state == CHANNEL_UP ? MODEM_DCD : 0);
}

const struct comm_ops tcp_channel_ops = {
    .open = open_channel,
    .close = channel_wire_close,
    .has_input = channel_wire_has_input,
    .read = channel_wire_read,
    .write = channel_wire_write,
    .set_speed = ignore_speed,
    .set_controls = set_controls,
    .status = status,
    .destroy = channel_wire_destroy,
};

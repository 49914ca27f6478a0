/* A comm channel to a serial device: eight bits, no parity, one stop bit. */
#include "server/channels/wire.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum {
    FIRST_BAUD = 9600
};

static const struct {
    unsigned baud;
    speed_t code;
} speeds[] = {
    {50, B50},     {75, B75},     {110, B110},     {134, B134},   {150, B150},
    {300, B300},   {600, B600},   {1200, B1200},   {1800, B1800}, {2400, B2400},
    {4800, B4800}, {9600, B9600}, {19200, B19200},
};

static const struct {
    int host;
    uint8_t guest;
} status_lines[] = {
    {TIOCM_CTS, MODEM_CTS},
    {TIOCM_DSR, MODEM_DSR},
    {TIOCM_CAR, MODEM_DCD},
    {TIOCM_RNG, MODEM_RING},
};

/* A rate that termios lacks becomes the next below it. */
static speed_t speed_code(unsigned baud)
{
    size_t i = COUNT_OF(speeds) - 1;

    while (i > 0 && speeds[i].baud > baud)
        i--;
    return speeds[i].code;
}

/* CLOCAL, since a program must be able to talk to a modem that has no carrier yet. */
static bool set_mode(int port, unsigned baud, bool handshake)
{
    struct termios mode;

    if (tcgetattr(port, &mode) != 0)
        return false;
    cfmakeraw(&mode);
    mode.c_iflag &= ~(IXOFF | IXANY);
    mode.c_cflag &= ~(CSTOPB | CRTSCTS);
    mode.c_cflag |= CLOCAL | CREAD | HUPCL | (handshake ? CRTSCTS : 0);
    return cfsetspeed(&mode, speed_code(baud)) == 0 && tcsetattr(port, TCSANOW, &mode) == 0;
}

/* -1, on which every call fails, while it is not open. */
static int port_of(struct comm_device *device)
{
    const struct channel_wire *wire = channel_wire_of(device);

    return wire->state == CHANNEL_UP ? bufferevent_getfd(wire->link) : -1;
}

static void set_speed(struct comm_device *device, unsigned baud, bool handshake)
{
    set_mode(port_of(device), baud, handshake);
}

static void set_controls(struct comm_device *device, uint8_t controls)
{
    ioctl(port_of(device), controls & MODEM_DTR ? TIOCMBIS : TIOCMBIC, &(int){TIOCM_DTR});
    ioctl(port_of(device), controls & MODEM_RTS ? TIOCMBIS : TIOCMBIC, &(int){TIOCM_RTS});
}

static void open_port(struct channel_wire *wire)
{
    int port = open(wire->far_end, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

    if (port >= 0 && set_mode(port, FIRST_BAUD, false)) {
        tcflush(port, TCIFLUSH);
        channel_wire_attach(wire, port, CHANNEL_UP);
        return;
    }
    channel_wire_fail(wire, errno);
    if (port >= 0)
        close(port);
}

static void open_channel(struct comm_device *device)
{
    if (channel_wire_resume(channel_wire_of(device)))
        set_speed(device, FIRST_BAUD, false);
    else
        open_port(channel_wire_of(device));
    set_controls(device, MODEM_DTR | MODEM_RTS);
}

/* A device without modem lines, such as a pseudo-terminal, has a carrier while it is there. */
static uint8_t status(struct comm_device *device)
{
    int lines, port = port_of(device);
    uint8_t bits = 0;

    if (ioctl(port, TIOCMGET, &lines) != 0)
        return port < 0 ? 0 : MODEM_CTS | MODEM_DSR | MODEM_DCD;
    for (size_t i = 0; i < COUNT_OF(status_lines); i++)
        if (lines & status_lines[i].host)
            bits |= status_lines[i].guest;
    return bits;
}

const struct comm_ops serial_channel_ops = {
    .open = open_channel,
    .close = channel_wire_close,
    .has_input = channel_wire_has_input,
    .read = channel_wire_read,
    .write = channel_wire_write,
    .set_speed = set_speed,
    .set_controls = set_controls,
    .status = status,
    .destroy = channel_wire_destroy,
};

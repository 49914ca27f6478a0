#include "kernel/comm.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <string.h>

#define DEAD_WIRE_NAP (SECOND / 4)

enum mode {
    MODE_RATE = 0x0f,
    MODE_INPUT_DISABLED = 0x20,
    MODE_HANDSHAKE = 0x40,
};

static const unsigned rates[MODE_RATE + 1] = {50,   75,   110,  134,  150,  300,  600,  1200,
                                              1800, 2000, 2400, 3600, 4800, 7200, 9600, 19200};

enum {
    USUAL_RATE = 14,
    OTHER_CONSOLE_PORT = 1,
};

static void take_back(struct comm_device *device)
{
    if (device->user) {
        comm_wake(device);
        device->user = NULL;
        device->ops->close(device);
    }
}

void comm_set_device(struct kernel *kernel, unsigned channel, struct comm_device *device)
{
    struct comm_device *old = kernel->comm_devices[channel];

    kernel->comm_devices[channel] = device;
    if (old) {
        take_back(old);
        old->ops->destroy(old);
    }
}

/* Waiters and parked pollers alike sleep on the console's queue. */
void comm_wake(struct comm_device *device)
{
    if (device->user)
        wake_all_urgently(&device->user->console.readable);
}

void comm_release(struct slave *slave)
{
    unsigned rate = slave->console.line->baud ? 0 : MODE_RATE;

    for (unsigned channel = 0; channel < COMM_CHANNEL_COUNT; channel++) {
        struct comm_device *device = slave->kernel->comm_devices[channel];
        if (device && device->user == slave)
            take_back(device);
    }
    while (rate < MODE_RATE && rates[rate] < slave->console.line->baud)
        rate++;
    memset(slave->comm_modes, USUAL_RATE, sizeof slave->comm_modes);
    slave->comm_modes[OWN_LINE] = rate;
}

/* Some machines had the console on channel 1, and the XMODEM for TurboDOS counts on it. */
unsigned comm_channel(const struct process *process, unsigned number)
{
    return number == OTHER_CONSOLE_PORT && !process->kernel->comm_devices[number] ? OWN_LINE
                                                                                  : number;
}

/* NULL for a dead wire. */
static struct comm_device *claim(struct process *process, unsigned channel)
{
    struct comm_device *device =
        channel < COMM_CHANNEL_COUNT ? process->kernel->comm_devices[channel] : NULL;

    if (!device || process->rights < (device->for_everybody ? RIGHTS_ORDINARY : RIGHTS_PRIVILEGED))
        return NULL;
    if (!device->user) {
        device->user = process->slave;
        device->ops->open(device);
    }
    return device->user == process->slave ? device : NULL;
}

/* A program that uses its line as a channel gets every byte as it came. */
static void use_own_line(struct process *process)
{
    struct console *console = &process->slave->console;

    if (console->transparency == TRANSLATED)
        console_set_transparency(console, TRANSPARENT_AS_CHANNEL);
}

static struct comm_device *with_input(struct process *process, unsigned channel)
{
    struct comm_device *device = claim(process, channel);

    if (!device || process->slave->comm_modes[channel] & MODE_INPUT_DISABLED)
        return NULL;
    return device->ops->has_input(device) ? device : NULL;
}

/* A device wakes only its user, so whoever waits on a dead wire looks again by itself. */
static bool await_change(struct process *process, unsigned channel)
{
    return process_wait_until(process, &process->slave->console.readable, "comm channel",
                              claim(process, channel) ? NEVER : time_now() + DEAD_WIRE_NAP);
}

bool comm_poll(struct process *process, unsigned channel)
{
    if (channel == OWN_LINE) {
        use_own_line(process);
        return console_poll(process);
    }
    process->polling.found_nothing = !with_input(process, channel);
    return !process->polling.found_nothing;
}

int comm_read(struct process *process, unsigned channel)
{
    struct comm_device *device;

    if (channel == OWN_LINE) {
        use_own_line(process);
        return console_read(process, READ_CHANNEL);
    }
    while (!(device = with_input(process, channel))) {
        if (!await_change(process, channel))
            return CONSOLE_ABORTED;
    }
    polling_reset(&process->polling);
    return device->ops->read(device);
}

bool comm_write(struct process *process, unsigned channel, uint8_t byte)
{
    struct comm_device *device;

    if (channel == OWN_LINE) {
        use_own_line(process);
        return console_write_raw(process, byte);
    }
    while ((device = claim(process, channel)) && !device->ops->write(device, byte)) {
        if (!await_change(process, channel))
            return false;
    }
    polling_reset(&process->polling);
    return true;
}

void comm_set_mode(struct process *process, unsigned channel, uint8_t mode)
{
    struct comm_device *device = claim(process, channel);

    if (channel < COMM_CHANNEL_COUNT)
        process->slave->comm_modes[channel] = mode;
    if (device)
        device->ops->set_speed(device, rates[mode & MODE_RATE], mode & MODE_HANDSHAKE);
}

uint8_t comm_mode(const struct process *process, unsigned channel)
{
    return channel < COMM_CHANNEL_COUNT ? process->slave->comm_modes[channel] : 0;
}

void comm_set_controls(struct process *process, unsigned channel, uint8_t controls)
{
    struct comm_device *device = claim(process, channel);

    if (device)
        device->ops->set_controls(device, controls);
    else if (channel == OWN_LINE && !(controls & MODEM_DTR))
        slave_hang_up(process->slave, NULL);
}

uint8_t comm_status(struct process *process, unsigned channel)
{
    struct comm_device *device = claim(process, channel);

    /* Programs spin on it, waiting for a carrier, and a serial port does not say when one comes. */
    process->polling.found_nothing = process->polling.watches_more = true;
    if (device)
        return device->ops->status(device);
    return channel == OWN_LINE ? MODEM_CTS | MODEM_DSR | MODEM_DCD : 0;
}

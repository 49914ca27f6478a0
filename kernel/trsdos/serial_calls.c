/* Serial channels A and B, which are comm channels 1 and 2. */
#include "kernel/comm.h"
#include "kernel/trsdos/svc.h"

#include <string.h>

enum {
    FIRST_COMM_CHANNEL = 1,
    FIRST_CONTROL_SVC = 100,
    MOST_DISCARDED = 4096,
};

enum serial_status {
    SERIAL_NO_CTS = 1 << 0,
    SERIAL_NO_CARRIER = 1 << 3,
};

enum serial_option {
    SERIAL_STATUS,
    SERIAL_COUNT,
    SERIAL_RTS_ON,
    SERIAL_RTS_OFF,
    SERIAL_BREAK_ON,
    SERIAL_BREAK_OFF,
    SERIAL_DISCARD,
    SERIAL_RESET_ERRORS,
};

struct serial_settings {
    uint8_t channel, rate, bits, parity, stop_bits;
};

enum trs_error svc_rs232c(struct trsdos *machine)
{
    /* T-function 37's codes for 110, 150, 300, 600, 1200, 2400, 4800 and 9600 baud. */
    static const uint8_t rates[] = {2, 4, 5, 6, 7, 10, 12, 14};
    struct serial_settings given;

    segment_read(machine->cpu.memory, machine->cpu.hl, &given, sizeof given);
    unsigned channel = given.channel - 'A', rate = given.rate - 1;
    bool on = high_byte(machine->cpu.bc);
    if (channel >= SERIAL_CHANNELS)
        return TRS_BAD_PARAMETER;
    if (on && (machine->channel_on[channel] || rate >= COUNT_OF(rates) || given.bits < 5 ||
               given.bits > 8 || !given.parity || !strchr("EON", given.parity) ||
               given.stop_bits < 1 || given.stop_bits > 2))
        return TRS_BAD_PARAMETER;
    if (on)
        comm_set_mode(machine->process, FIRST_COMM_CHANNEL + channel, rates[rate]);
    comm_set_controls(machine->process, FIRST_COMM_CHANNEL + channel,
                      on ? MODEM_DTR | MODEM_RTS : 0);
    machine->channel_on[channel] = on;
    return TRS_OK;
}

/* The comm channel for the SVC in A, or 0 while that is off and the number is free for SETUSR. */
static unsigned channel_of(const struct trsdos *machine)
{
    uint8_t number = machine->cpu.a;
    unsigned channel =
        number < FIRST_CONTROL_SVC ? (number - FIRST_USER_SVC) / 2 : number - FIRST_CONTROL_SVC;

    return machine->channel_on[channel] ? FIRST_COMM_CHANNEL + channel : 0;
}

static uint8_t serial_status(struct process *process, unsigned channel)
{
    uint8_t status = comm_status(process, channel);

    return (status & MODEM_CTS ? 0 : SERIAL_NO_CTS) | (status & MODEM_DCD ? 0 : SERIAL_NO_CARRIER);
}

enum trs_error svc_receive(struct trsdos *machine)
{
    unsigned channel = channel_of(machine);

    if (!channel)
        return svc_user_defined(machine);
    uint8_t status = serial_status(machine->process, channel) & SERIAL_NO_CARRIER;
    bool received = comm_poll(machine->process, channel);
    if (received)
        set_high(&machine->cpu.bc, comm_read(machine->process, channel));
    return answer(machine, status, received, status);
}

enum trs_error svc_transmit(struct trsdos *machine)
{
    unsigned channel = channel_of(machine);

    if (!channel)
        return svc_user_defined(machine);
    uint8_t status = serial_status(machine->process, channel);
    bool sent = comm_write(machine->process, channel, high_byte(machine->cpu.bc));
    return answer(machine, status, sent, status & SERIAL_NO_CARRIER);
}

enum trs_error svc_control(struct trsdos *machine)
{
    struct process *process = machine->process;
    unsigned channel = channel_of(machine);
    uint8_t option = high_byte(machine->cpu.bc);

    if (!channel)
        return svc_user_defined(machine);
    if (option > SERIAL_RESET_ERRORS)
        return TRS_BAD_PARAMETER;
    if (option == SERIAL_RTS_ON || option == SERIAL_RTS_OFF)
        comm_set_controls(process, channel, MODEM_DTR | (option == SERIAL_RTS_ON ? MODEM_RTS : 0));
    for (int n = 0; option == SERIAL_DISCARD && n < MOST_DISCARDED && comm_poll(process, channel);
         n++)
        comm_read(process, channel);
    set_high(&machine->cpu.bc, option == SERIAL_COUNT ? comm_poll(process, channel)
                                                      : serial_status(process, channel));
    return TRS_OK;
}

#include "server/channels/channels.h"

#include "server/channels/wire.h"

#include <string.h>

static struct comm_device *make_device(struct kernel *kernel, struct event_base *base,
                                       unsigned number, const struct channel_config *config)
{
    if (!config->connect[0])
        return NULL;

    struct channel_wire *wire = channel_wire_new(base, kernel_host(kernel)->reporter);

    wire->device.ops = config->connect[0] == '/' ? &serial_channel_ops : &tcp_channel_ops;
    wire->device.for_everybody = config->everybody;
    wire->number = number;
    memcpy(wire->far_end, config->connect, sizeof wire->far_end);
    return &wire->device;
}

void channels_apply(struct kernel *kernel, struct event_base *base,
                    const struct channel_config *old, const struct channel_config *configs)
{
    for (unsigned number = 1; number < COMM_CHANNEL_COUNT; number++)
        if (!old || strcmp(old[number].connect, configs[number].connect) != 0 ||
            old[number].everybody != configs[number].everybody)
            comm_set_device(kernel, number, make_device(kernel, base, number, &configs[number]));
}

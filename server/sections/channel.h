/* The [channel N] sections. */
#ifndef SERVER_SECTIONS_CHANNEL_H
#define SERVER_SECTIONS_CHANNEL_H

#include "kernel/comm_device.h"
#include "server/value.h"

struct channel_config {
    char connect[CONFIG_TEXT_SIZE]; /* A path from the root, ADDRESS:PORT, or empty. */
    bool everybody;
};

extern const struct section channel_section;

#endif

/* Gives the kernel the comm channels that the configuration describes. */
#ifndef SERVER_CHANNELS_CHANNELS_H
#define SERVER_CHANNELS_CHANNELS_H

#include "server/sections/channel.h"

#include <event2/event.h>

/*
 * Replaces those that differ from `old`, which is NULL at the start. Nothing is opened until a
 * program uses it.
 */
void channels_apply(struct kernel *kernel, struct event_base *base,
                    const struct channel_config *old, const struct channel_config *configs);

#endif

/* A TCP port that callers connect to. */
#ifndef SERVER_LISTENER_H
#define SERVER_LISTENER_H

#include "server/admission.h"

#include <event2/event.h>

struct listener;

/* NULL, having reported why, if it cannot listen. */
struct listener *listener_open(struct event_base *base, const struct listener_config *config,
                               struct admission *admission);

/* With the port that it really has. */
const union address *listener_address(const struct listener *listener);

/* Its callers stay on. */
void listener_close(struct listener *listener);

#endif

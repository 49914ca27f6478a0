/* A TCP port that callers connect to. */
#ifndef SERVER_LISTENER_H
#define SERVER_LISTENER_H

#include "server/admission.h"
#include "server/listener_files.h"
#include "server/lobby.h"
#include "server/proxy.h"
#include "server/web/websocket.h"

#include <event2/event.h>

struct listener;

/* What all listeners share. */
struct listener_host {
    struct event_base *base;
    struct reporter *reporter;
    struct admission *admission;
    struct proxy_waits proxy_waits;
    struct lobby lobby;
    struct websockets websockets;
};

/* It does not listen yet. */
struct listener *listener_new(struct listener_host *host, const struct listener_config *config);

/* Listens, unless it does already. False, having told `reporter` why, if it cannot. */
bool listener_bind(struct listener *listener, struct reporter *reporter);
void listener_unbind(struct listener *listener);

/* For its next callers. The address and port must be the same. It owns the files. */
void listener_configure(struct listener *listener, const struct listener_config *config,
                        struct listener_files files);
const struct listener_config *listener_config(const struct listener *listener);

/* With the port that it really has. */
const union address *listener_address(const struct listener *listener);

/* Its callers stay on. */
void listener_free(struct listener *listener);

#endif

/* Takes connections from a listening socket, and pauses while the host has no room for them. */
#ifndef SESSIONS_ACCEPTOR_H
#define SESSIONS_ACCEPTOR_H

#include "storage/base/report.h"

#include <event2/event.h>
#include <sys/socket.h>

struct acceptor;

/* Gets a non-blocking socket, to own. */
typedef void acceptor_callback(void *argument, int socket, const struct sockaddr *peer);

/* Owns `socket`, which must be listening and non-blocking. */
struct acceptor *acceptor_new(struct event_base *base, int socket, struct reporter *reporter,
                              acceptor_callback *accepted, void *argument);
void acceptor_free(struct acceptor *acceptor);

#endif

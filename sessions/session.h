/* A caller on the network, from connect to hang-up. */
#ifndef SESSIONS_SESSION_H
#define SESSIONS_SESSION_H

#include "kernel/slave.h"
#include "sessions/protocol.h"

#include <event2/bufferevent.h>

/* What a listener decides for its callers. */
struct session_options {
    const struct protocol *protocol;
    struct slave_options slave;
};

/* All the sessions of one kernel. */
struct sessions;

struct sessions *sessions_new(struct kernel *kernel);

/* How many hold a connection, with those whose slave has ended. */
size_t sessions_count(const struct sessions *sessions);

/* Whether any has output that its connection has not yet taken. */
bool sessions_sending(const struct sessions *sessions);

/* Closes what is left. The kernel must have stopped. */
void sessions_free(struct sessions *sessions);

/* Owns the connection from here on. If no slave can start, tells the caller so and hangs up. */
void session_start(struct sessions *sessions, struct bufferevent *connection,
                   const struct session_options *options);

#endif

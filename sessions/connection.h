/* The ways to end a connection, which differ when it has TLS. */
#ifndef SESSIONS_CONNECTION_H
#define SESSIONS_CONNECTION_H

#include <event2/bufferevent.h>

/*
 * Says that no more will come, once all the output has gone. Closing a socket that has unread input
 * resets it, and the other end may lose the last output; so read on until that end closes.
 */
void connection_end_output(struct bufferevent *connection);

/* Sends what the socket takes at once. After it, the connection is only fit to be freed. */
void connection_flush(struct bufferevent *connection);

#endif

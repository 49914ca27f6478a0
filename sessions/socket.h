/* The socket options and questions that libevent has no call for. */
#ifndef SESSIONS_SOCKET_H
#define SESSIONS_SOCKET_H

#include <stdbool.h>

/* Suits a TCP connection to a person at a terminal. */
void socket_tune(int socket);

/* Whether the other end has closed or reset it, even with its input still unread. */
bool socket_hung_up(int socket);

#endif

/* A caller's line over a WebSocket. docs/web.md gives the messages. */
#ifndef SERVER_WEB_LINE_H
#define SERVER_WEB_LINE_H

#include "sessions/protocol.h"

/* It opens with a struct websocket, and owns that. */
extern const struct protocol protocol_web;

#endif

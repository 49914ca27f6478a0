/*
 * What both ends of the control socket share. A connection carries one request, then its replies,
 * each a JSON object on one line:
 *
 *     -> {"command": "user add", "arguments": {"id": "ANN", "password": "..."}}
 *     <- {"row": {...}} and {"note": "..."}, any number of them
 *     <- {"outcome": 0, "message": "..."}
 */
#ifndef ADMIN_WIRE_H
#define ADMIN_WIRE_H

#include <jansson.h>

#define WIRE_SOCKET_NAME "admin.sock"
#define WIRE_DEFAULT_FOLDER "./data"

/* Each returns a socket, or -1 and errno. The folder's path may be of any length. */
int wire_listen(const char *folder);
int wire_connect(const char *folder);

/* A JSON string that is safe on a terminal, whatever a guest has put in `text`. */
json_t *wire_text(const char *text);

#endif

/*
 * What both ends of the control socket share. A connection carries one request, then its replies,
 * each a JSON object on one line:
 *
 *     -> {"command": "user add", "arguments": {"id": "ANN", "password": "..."}}
 *     <- {"row": {...}} and {"note": "..."}, any number of them
 *     <- {"outcome": 0, "message": "..."}
 *
 * Bytes travel both ways as {"data": "..."}, a character from U+0000 to U+00FF for each. A client
 * ends its own with an empty one.
 */
#ifndef ADMIN_WIRE_H
#define ADMIN_WIRE_H

#include <jansson.h>
#include <stdint.h>

#define WIRE_SOCKET_NAME "admin.sock"
#define WIRE_DEFAULT_FOLDER "./data"

/* The most bytes that a client puts on one line. */
enum {
    WIRE_DATA_SIZE = 8192
};

/* Each returns a socket, or -1 and errno. The folder's path may be of any length. */
int wire_listen(const char *folder);
int wire_connect(const char *folder);

/* A JSON string that is safe on a terminal, whatever a guest has put in `text`. */
json_t *wire_text(const char *text);

/* Makes {"data": ...}. */
json_t *wire_data(const void *bytes, size_t count);

/* The bytes of such an object, for free(). NULL if it is none. */
uint8_t *wire_bytes(const json_t *object, size_t *count);

#endif

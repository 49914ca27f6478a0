/* HTTP requests and WebSocket frames, decoded and encoded by libwebsockets. */
#ifndef SERVER_WEB_WEBSOCKET_H
#define SERVER_WEB_WEBSOCKET_H

#include <event2/buffer.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    WEBSOCKET_DESCRIPTORS = 2, /* That each holds, beside its connection. */
    REQUEST_MOST = 16 * 1024,
    REQUEST_FIELD_SIZE = 256,
};

/* What all share. {0} is ready for use. */
struct websockets {
    struct lws_context *context;
    struct lws_vhost *host;
};

struct websocket;

enum request_kind {
    REQUEST_BAD,
    REQUEST_GET,
    REQUEST_HEAD,
    REQUEST_OTHER,
    REQUEST_WEBSOCKET,
};

struct request {
    enum request_kind kind;
    char path[REQUEST_FIELD_SIZE], host[REQUEST_FIELD_SIZE], origin[REQUEST_FIELD_SIZE];
};

/* These may send, but not free. */
struct websocket_user {
    void (*transmit)(void *user, const void *bytes, size_t count);
    /* A message may come in pieces. */
    void (*received)(void *user, bool is_text, const uint8_t *bytes, size_t count, bool is_last);
};

/* After the last websocket_free(). */
void websockets_close(struct websockets *websockets);

/*
 * Reads the whole head of a request. For REQUEST_WEBSOCKET it returns the WebSocket, whose
 * acceptance waits for websocket_start(); otherwise NULL.
 */
struct websocket *websocket_request(struct websockets *websockets, const void *head, size_t size,
                                    struct request *request);
void websocket_start(struct websocket *websocket, const struct websocket_user *calls, void *user);

/* Takes what came. False once the other end has closed the WebSocket, or broken its rules. */
bool websocket_receive(struct websocket *websocket, const uint8_t *bytes, size_t count);

/* These transmit binary messages, and the closing frame. */
void websocket_send(struct websocket *websocket, const uint8_t *bytes, size_t count);
void websocket_finish(struct websocket *websocket);

void websocket_free(struct websocket *websocket);

#endif

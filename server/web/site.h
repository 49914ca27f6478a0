/* What a web listener answers to a request: the page, a line, or a refusal. */
#ifndef SERVER_WEB_SITE_H
#define SERVER_WEB_SITE_H

#include "server/config.h"
#include "server/lobby.h"
#include "server/web/websocket.h"
#include "sessions/session.h"

/* The head of any answer but a line. It takes the status, the subtype of text, and the size. */
#define SITE_REPLY                                                                                 \
    "HTTP/1.1 %s\r\n"                                                                              \
    "Content-Type: text/%s; charset=utf-8\r\n"                                                     \
    "Content-Length: %zu\r\n"                                                                      \
    "Content-Security-Policy: default-src 'none'; script-src 'unsafe-inline'; "                    \
    "style-src 'unsafe-inline'; connect-src 'self'; img-src data:; frame-ancestors 'none'\r\n"     \
    "X-Content-Type-Options: nosniff\r\n"                                                          \
    "Allow: GET, HEAD\r\n"                                                                         \
    "Connection: close\r\n\r\n"
#define SITE_FORBIDDEN "403 Forbidden"

struct site {
    struct websockets *websockets;
    const struct listener_config *config;
    struct evbuffer *page;
};

/*
 * Waits for the visitor's request to be whole, and then sends it off with an answer, or returns
 * true: it has asked for a line, whose protocol is now in `options` and must be opened.
 */
bool site_answer(const struct site *site, struct visitor *visitor, struct session_options *options);

#endif

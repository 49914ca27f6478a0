/* A WebSocket caller, written from RFC 6455. */
#ifndef TESTS_SERVER_WEB_FRAMES_H
#define TESTS_SERVER_WEB_FRAMES_H

#include "tests/server/web/tools.h"

/* The head of a request for a line, with the RFC's sample key. */
#define UPGRADE(path, host, fields)                                                                \
    "GET " path " HTTP/1.1\r\nHost: " host "\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"     \
    "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\nSec-WebSocket-Version: 13\r\n" fields "\r\n"
#define ACCEPTANCE "s3pPLMBiTxaQ9kYGzzhZRbK+xOo="

/* A frame's first byte. */
enum frame {
    FRAME_TEXT_BEGINS = 0x01,
    FRAME_ENDS = 0x80,
    FRAME_TEXT = 0x81,
    FRAME_BINARY = 0x82,
    FRAME_CLOSE = 0x88,
    FRAME_PING = 0x89,
    FRAME_PONG = 0x8a,
};

/* A web listener with these further lines. Its xterm.js and xterm.css hold just a comment. */
struct daemon *configure_web(void **state, const char *lines);

/* Asks for a line on the socket, and returns that. */
int frames_open(int socket);

void frame_send(int socket, enum frame kind, const char *text);

/* Appends the next frame's payload. */
enum frame frame_receive(int socket, struct bytes *payload);

/* Reads binary frames until they have held `text`, and returns their count. */
size_t frames_expect(int socket, const char *text);

/* Reads up to the closing frame and the end, and closes the socket. */
void frames_expect_close(int socket);

#endif

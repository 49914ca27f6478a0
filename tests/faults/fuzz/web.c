/* The head of a request to a web listener, and then WebSocket frames. Keys are sent back. */
#include "server/web/line.h"
#include "server/web/websocket.h"
#include "tests/faults/fuzz/targets.h"

#include <string.h>

#define END_OF_HEAD "\r\n\r\n"

static void transmit(void *line, const void *bytes, size_t count)
{
    assert(line && bytes && count > 0);
}

static void typed(void *line, const uint8_t *bytes, size_t count)
{
    assert(count > 0);
    protocol_web.send(*(void **)line, bytes, count);
}

static void interrupted(void *line)
{
    protocol_web.send(*(void **)line, (const uint8_t *)"^", 1);
}

static void resized(void *line, uint16_t columns, uint16_t rows)
{
    protocol_web.send(*(void **)line, (const uint8_t[]){(uint8_t)columns, (uint8_t)rows}, 2);
}

static void identified(void *line, const char *type)
{
    assert(line && *type);
}

int fuzz_web(const uint8_t *bytes, size_t size)
{
    static const struct protocol_user user = {transmit, typed, interrupted, resized, identified};
    const uint8_t *end = memmem(bytes, size, END_OF_HEAD, strlen(END_OF_HEAD));

    if (!end || size > REQUEST_MOST)
        return 0;

    struct websockets websockets = {0};
    struct request request;
    size_t head = (size_t)(end - bytes) + strlen(END_OF_HEAD);
    struct websocket *websocket = websocket_request(&websockets, bytes, head, &request);

    assert(!websocket == (request.kind != REQUEST_WEBSOCKET));
    if (websocket) {
        void *line = protocol_web.open(&user, &line, websocket);

        if (size == head || !protocol_web.receive(line, bytes + head, size - head))
            protocol_web.finish(line);
        protocol_web.close(line);
    }
    websockets_close(&websockets);
    return 0;
}

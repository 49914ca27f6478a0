/*
 * libwebsockets must own a socket, and as Debian builds it, it cannot join libevent's loop. So it
 * gets one end of a socket pair, and is run only from here, until it has nothing left to do. It
 * never waits, and TLS, deadlines and back-pressure stay with the real connection.
 */
#include "server/web/websocket.h"

#include "storage/base/alloc.h"

#include <libwebsockets.h>
#include <stdlib.h>
#include <sys/ioctl.h>

enum {
    PIECE_SIZE = 4096,
    CLOSING_FRAME = 0x88,
};

enum {
    OURS,
    THEIRS
};

struct websocket {
    struct lws *lws; /* NULL once the library has closed its end. */
    int pair[WEBSOCKET_DESCRIPTORS];
    struct request request;
    const struct websocket_user *calls;
    void *user;
    struct evbuffer *outgoing;
    bool running, finishing, ended;
};

static bool copy_field(struct lws *lws, char *field, enum lws_token_indexes token)
{
    return lws_hdr_copy(lws, field, REQUEST_FIELD_SIZE, token) >= 0;
}

static void note_request(struct lws *lws, struct request *request)
{
    bool is_head = lws_hdr_total_length(lws, WSI_TOKEN_HEAD_URI) > 0;

    if (copy_field(lws, request->path, is_head ? WSI_TOKEN_HEAD_URI : WSI_TOKEN_GET_URI) &&
        copy_field(lws, request->host, WSI_TOKEN_HOST) &&
        copy_field(lws, request->origin, WSI_TOKEN_ORIGIN))
        request->kind = is_head ? REQUEST_HEAD : *request->path ? REQUEST_GET : REQUEST_OTHER;
}

/* False if the WebSocket is to close. */
static bool write_piece(struct websocket *websocket)
{
    uint8_t frame[LWS_PRE + PIECE_SIZE];
    int size = evbuffer_remove(websocket->outgoing, frame + LWS_PRE, PIECE_SIZE);

    if (size > 0)
        return lws_write(websocket->lws, frame + LWS_PRE, (size_t)size, LWS_WRITE_BINARY) >= size;
    if (websocket->finishing)
        lws_close_reason(websocket->lws, LWS_CLOSE_STATUS_NORMAL, NULL, 0);
    return !websocket->finishing;
}

/* Any result but 0 closes. Only an acceptance is the library's to write. */
static int on_event(struct lws *lws, enum lws_callback_reasons reason, void *unused, void *in,
                    size_t size)
{
    struct websocket *websocket = lws ? lws_get_opaque_user_data(lws) : NULL;

    (void)unused;
    if (!websocket)
        return 0;
    switch (reason) {
    case LWS_CALLBACK_HTTP:
        note_request(lws, &websocket->request);
        return -1;
    case LWS_CALLBACK_HTTP_CONFIRM_UPGRADE:
        note_request(lws, &websocket->request);
        return websocket->request.kind == REQUEST_GET && strcasecmp(in, "websocket") == 0 ? 0 : -1;
    case LWS_CALLBACK_ESTABLISHED:
        websocket->request.kind = REQUEST_WEBSOCKET;
        return 0;
    case LWS_CALLBACK_SERVER_WRITEABLE:
        return write_piece(websocket) ? 0 : -1;
    case LWS_CALLBACK_RECEIVE:
        if (websocket->calls)
            websocket->calls->received(websocket->user, !lws_frame_is_binary(lws), in, size,
                                       lws_is_final_fragment(lws));
        return 0;
    case LWS_CALLBACK_WSI_DESTROY:
        websocket->lws = NULL;
        return 0;
    default:
        return 0;
    }
}

static const struct lws_protocols protocols[] = {{.name = "turbod", .callback = on_event}, {0}};

static void run(struct websocket *websocket, short event)
{
    struct lws_pollfd ready = {websocket->pair[THEIRS], POLLIN | POLLOUT, event};

    websocket->running = true;
    if (websocket->lws)
        lws_service_fd(lws_get_context(websocket->lws), &ready);
    websocket->running = false;
}

/*
 * Returns whether the library had written anything. It writes a frame a turn, and when the other
 * end breaks the rules, a closing frame is the only sign that it gives.
 */
static bool transmit(struct websocket *websocket)
{
    uint8_t bytes[2 * PIECE_SIZE];
    ssize_t size = read(websocket->pair[OURS], bytes, sizeof bytes);

    if (size > 0)
        websocket->calls->transmit(websocket->user, bytes, (size_t)size);
    websocket->ended |= size == 0 || (size > 0 && bytes[0] == CLOSING_FRAME);
    return size > 0;
}

static void write_all(struct websocket *websocket)
{
    do {
        if (websocket->lws)
            lws_callback_on_writable(websocket->lws);
        run(websocket, POLLOUT);
    } while (transmit(websocket) && evbuffer_get_length(websocket->outgoing) > 0);
}

static int unread(const struct websocket *websocket)
{
    int count = 0;

    if (websocket->lws)
        ioctl(websocket->pair[THEIRS], FIONREAD, &count);
    return count;
}

/* False if the library does not take it all. */
static bool feed(struct websocket *websocket, const void *bytes, size_t count)
{
    if (send(websocket->pair[OURS], bytes, count, MSG_NOSIGNAL) != (ssize_t)count)
        return false;
    for (int left = (int)count, before; left > 0;) {
        run(websocket, POLLIN);
        before = left;
        left = unread(websocket);
        if (left == before)
            return false;
    }
    return true;
}

/* Not before the first request, since its tables have a place for every possible descriptor. */
static bool open_library(struct websockets *websockets)
{
    struct lws_context_creation_info settings = {
        .port = CONTEXT_PORT_NO_LISTEN_SERVER,
        .protocols = protocols,
        .options = LWS_SERVER_OPTION_EXPLICIT_VHOSTS,
        .max_http_header_data = REQUEST_MOST,
        .gid = -1,
        .uid = -1,
    };

    lws_set_log_level(0, NULL);
    if (!websockets->context)
        websockets->context = lws_create_context(&settings);
    if (websockets->context)
        websockets->host = lws_create_vhost(websockets->context, &settings);
    return websockets->host != NULL;
}

void websockets_close(struct websockets *websockets)
{
    if (websockets->context)
        lws_context_destroy(websockets->context);
}

struct websocket *websocket_request(struct websockets *websockets, const void *head, size_t size,
                                    struct request *request)
{
    int pair[WEBSOCKET_DESCRIPTORS];

    *request = (struct request){.kind = REQUEST_BAD};
    if ((!websockets->host && !open_library(websockets)) ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, pair) != 0)
        return NULL;

    struct websocket *websocket = allocate(sizeof *websocket);

    *websocket = (struct websocket){
        .pair = {pair[OURS], pair[THEIRS]},
        .outgoing = allocated(evbuffer_new()),
    };
    websocket->lws = lws_adopt_descriptor_vhost_via_info(&(lws_adopt_desc_t){
        .vh = websockets->host,
        .type = LWS_ADOPT_SOCKET | LWS_ADOPT_HTTP,
        .fd.sockfd = pair[THEIRS],
        .opaque = websocket,
    });
    feed(websocket, head, size);
    *request = websocket->request;
    if (request->kind == REQUEST_WEBSOCKET)
        return websocket;
    websocket_free(websocket);
    return NULL;
}

void websocket_start(struct websocket *websocket, const struct websocket_user *calls, void *user)
{
    websocket->calls = calls;
    websocket->user = user;
    transmit(websocket);
}

bool websocket_receive(struct websocket *websocket, const uint8_t *bytes, size_t count)
{
    bool taken = !websocket->ended && feed(websocket, bytes, count);

    write_all(websocket);
    return taken && websocket->lws && !websocket->ended;
}

void websocket_send(struct websocket *websocket, const uint8_t *bytes, size_t count)
{
    if (websocket->ended || websocket->finishing)
        return;
    evbuffer_add(websocket->outgoing, bytes, count);
    if (!websocket->running)
        write_all(websocket);
}

/* The library takes one turn to learn of it, and one to send the frame. */
void websocket_finish(struct websocket *websocket)
{
    websocket->finishing = true;
    write_all(websocket);
    write_all(websocket);
}

void websocket_free(struct websocket *websocket)
{
    close(websocket->pair[OURS]);
    run(websocket, POLLHUP);
    if (websocket->lws)
        lws_set_opaque_user_data(websocket->lws, NULL);
    evbuffer_free(websocket->outgoing);
    free(websocket);
}

/* Connections that are not calls: those in a TLS or HTTP handshake, and those being sent off. */
#ifndef SERVER_LOBBY_H
#define SERVER_LOBBY_H

#include "sessions/cidr.h"
#include "storage/base/report.h"

#include <event2/bufferevent.h>
#include <sys/queue.h>

enum {
    LOBBY_MOST = 64, /* Then the oldest from the address that has the most is closed. */
    LOBBY_HANDSHAKE_SECONDS = 10,
    LOBBY_SEND_OFF_SECONDS = 30,
};

struct visitor;

/* Called when the TLS handshake has ended, and whenever input has come. */
typedef void visitor_callback(struct visitor *visitor);

struct visitor {
    struct bufferevent *connection;
    struct cidr address;
    void *owner;

    /* The rest is lobby.c's own. */
    struct lobby *lobby;
    visitor_callback *progress; /* NULL once it is being sent off. */
    struct event *deadline;
    TAILQ_ENTRY(visitor) link;
};

struct lobby {
    struct reporter *reporter;
    TAILQ_HEAD(, visitor) all; /* Oldest first. */
    size_t count;
    int64_t report_allowance;
};

void lobby_init(struct lobby *lobby, struct reporter *reporter);

/* Owns the connection. */
void lobby_enter(struct lobby *lobby, struct bufferevent *connection, const struct cidr *address,
                 visitor_callback *progress, void *owner);

/* Closes the owner's visitors. */
void lobby_cancel(struct lobby *lobby, const void *owner);

/* Frees the visitor, and gives up its connection. */
struct bufferevent *visitor_leave(struct visitor *visitor);

/* Closes the connection when its output has gone. */
void visitor_send_off(struct visitor *visitor);

/* Tells the log, a few times a minute at most, why the connection closes. */
void visitor_complain(const struct visitor *visitor, const char *fault);

#endif

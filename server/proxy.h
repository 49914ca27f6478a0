/* Connections from proxies, until their headers have come. */
#ifndef SERVER_PROXY_H
#define SERVER_PROXY_H

#include "sessions/cidr.h"
#include "storage/base/report.h"

#include <event2/event.h>
#include <sys/queue.h>

enum {
    PROXY_MOST_WAITING = 64, /* Then the one that has waited longest is closed. */
    PROXY_HEADER_SECONDS = 3,
};

/* Gets the socket, to own, with nothing read beyond the header. */
typedef void proxy_callback(void *argument, int socket, const struct cidr *caller);

struct proxy_waits {
    struct event_base *base;
    struct reporter *reporter;
    TAILQ_HEAD(, proxy_wait) all;
    size_t count;
    int64_t report_allowance;
};

void proxy_waits_init(struct proxy_waits *waits, struct event_base *base,
                      struct reporter *reporter);

/* Owns the socket. It is closed unless `peer` is one of `proxies` and sends a header in time. */
void proxy_await(struct proxy_waits *waits, int socket, const struct cidr *peer,
                 const struct cidr_list *proxies, proxy_callback *done, void *argument);

/* Closes the connections that were given with this argument. */
void proxy_cancel(struct proxy_waits *waits, const void *argument);

#endif

/* What is remembered of the addresses that callers come from. */
#ifndef SERVER_ORIGINS_H
#define SERVER_ORIGINS_H

#include "sessions/cidr.h"
#include "storage/base/table.h"

#include <sys/queue.h>

/* Of those that nobody holds. The one used longest ago is forgotten first. */
enum {
    MOST_IDLE_ORIGINS = 8192
};

struct origin {
    struct cidr network;
    unsigned callers, strangers; /* Strangers are the callers who are not logged on. */
    int64_t call_allowance;      /* For rate_take(). */
    unsigned failures;
    int64_t first_failure; /* As time_now() has it. */

    /* The rest is origins.c's own. */
    unsigned holds;
    struct table_link link;
    TAILQ_ENTRY(origin) idle_link;
};

struct origins {
    struct table table;
    TAILQ_HEAD(, origin) idle;
    size_t idle_count;
};

void origins_init(struct origins *origins);
void origins_free(struct origins *origins);

/* The origin of this address, which lasts at least until it is released. */
struct origin *origins_hold(struct origins *origins, const struct cidr *address);
void origins_release(struct origins *origins, struct origin *origin);

#endif

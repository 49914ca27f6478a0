#include "server/origins.h"

#include "storage/base/alloc.h"

#include <stdlib.h>

void origins_init(struct origins *origins)
{
    *origins = (struct origins){.table = TABLE_OF(struct origin, link, network)};
    TAILQ_INIT(&origins->idle);
}

void origins_free(struct origins *origins)
{
    table_free_items(&origins->table);
}

static void end_idling(struct origins *origins, struct origin *origin)
{
    TAILQ_REMOVE(&origins->idle, origin, idle_link);
    origins->idle_count--;
}

struct origin *origins_hold(struct origins *origins, const struct cidr *address)
{
    struct cidr network = cidr_origin(address);
    struct origin *origin = table_find(&origins->table, &network);

    if (!origin) {
        origin = allocate(sizeof *origin);
        origin->network = network;
        table_insert(&origins->table, origin);
    } else if (origin->holds == 0) {
        end_idling(origins, origin);
    }
    origin->holds++;
    return origin;
}

void origins_release(struct origins *origins, struct origin *origin)
{
    if (--origin->holds > 0)
        return;
    TAILQ_INSERT_TAIL(&origins->idle, origin, idle_link);
    if (++origins->idle_count > MOST_IDLE_ORIGINS) {
        struct origin *oldest = TAILQ_FIRST(&origins->idle);

        end_idling(origins, oldest);
        table_remove(&origins->table, oldest);
        free(oldest);
    }
}

/* Bans, as the database keeps them. A network is known by its text. */
#ifndef STORAGE_BAN_STORE_H
#define STORAGE_BAN_STORE_H

#include "storage/database.h"

#include <stdbool.h>
#include <stdint.h>

#define BAN_FOR_EVER INT64_MAX

enum {
    BAN_REASON_SIZE = 80
};

struct ban_terms {
    int64_t since, until; /* Unix time. */
    bool automatic;
    char reason[BAN_REASON_SIZE];
};

typedef void ban_reader(void *argument, const char *network, const struct ban_terms *terms);

/* Only at start-up. Oldest first. False, having reported why, if they cannot be read. */
bool ban_store_load(struct database *database, ban_reader *read, void *argument);

/* These queue a change: see database_flush(). */
void ban_store_put(struct database *database, const char *network, const struct ban_terms *terms);
void ban_store_remove(struct database *database, const char *network);

#endif

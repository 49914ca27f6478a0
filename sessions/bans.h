/* The networks that may not call for now. Every change goes to the database, and to SYSLOG. */
#ifndef SESSIONS_BANS_H
#define SESSIONS_BANS_H

#include "sessions/cidr.h"
#include "storage/ban_store.h"

enum {
    MAX_BANS = 4096
};

struct ban {
    struct cidr network;
    struct ban_terms terms;
};

struct bans {
    struct database *database;
    void (*enforce)(struct bans *bans, const struct ban *ban); /* Hears of each new one. */
    struct ban *all;                                           /* Oldest first. */
    size_t count;
};

/* Only at start-up. False, having reported why, if they cannot be read. */
bool bans_load(struct bans *bans);
void bans_free(struct bans *bans);

/* Takes those that have run out from `all`. */
void bans_expire(struct bans *bans);

/*
 * Replaces any ban of the same network, but an automatic one never replaces the operator's. When
 * the table is full the oldest automatic ban gives way: false if there is none.
 */
bool bans_add(struct bans *bans, const struct ban *ban);

/* Lifts every ban that lies within the network, and returns how many. */
size_t bans_lift(struct bans *bans, const struct cidr *network);

/* A ban in force that covers `part`, or NULL. It is valid until the next change. */
const struct ban *bans_find(const struct bans *bans, const struct cidr *part, bool automatic_too);

#endif

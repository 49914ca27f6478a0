#include "sessions/bans.h"

#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void note(const struct bans *bans, const char *event, const struct ban *ban)
{
    struct syslog_entry entry = {.user = -1};
    char network[CIDR_TEXT_SIZE];

    snprintf(entry.event, sizeof entry.event, "%s", event);
    snprintf(entry.address, sizeof entry.address, "%.*s", (int)sizeof entry.address - 1,
             cidr_format(&ban->network, network));
    snprintf(entry.detail, sizeof entry.detail, "%s", ban->terms.reason);
    syslog_add(bans->database, &entry);
}

static void load_one(void *argument, const char *network, const struct ban_terms *terms)
{
    struct bans *bans = argument;

    if (bans->count < MAX_BANS && cidr_parse(&bans->all[bans->count].network, network))
        bans->all[bans->count++].terms = *terms;
}

bool bans_load(struct bans *bans)
{
    bans->all = reallocate(NULL, MAX_BANS, sizeof *bans->all);
    return ban_store_load(bans->database, load_one, bans);
}

void bans_free(struct bans *bans)
{
    free(bans->all);
}

static void remove_at(struct bans *bans, size_t place)
{
    struct ban *ban = &bans->all[place];
    char network[CIDR_TEXT_SIZE];

    ban_store_remove(bans->database, cidr_format(&ban->network, network));
    memmove(ban, ban + 1, (--bans->count - place) * sizeof *ban);
}

void bans_expire(struct bans *bans)
{
    int64_t now = time(NULL);

    for (size_t i = bans->count; i-- > 0;)
        if (bans->all[i].terms.until <= now)
            remove_at(bans, i);
}

static bool make_way(struct bans *bans, const struct ban *ban)
{
    for (size_t i = 0; i < bans->count; i++) {
        if (memcmp(&bans->all[i].network, &ban->network, sizeof ban->network) != 0)
            continue;
        if (ban->terms.automatic && !bans->all[i].terms.automatic)
            return false;
        remove_at(bans, i);
    }
    for (size_t i = 0; i < bans->count && bans->count == MAX_BANS; i++)
        if (bans->all[i].terms.automatic)
            remove_at(bans, i);
    return bans->count < MAX_BANS;
}

bool bans_add(struct bans *bans, const struct ban *ban)
{
    char network[CIDR_TEXT_SIZE];

    bans_expire(bans);
    if (!make_way(bans, ban))
        return false;
    bans->all[bans->count++] = *ban;
    ban_store_put(bans->database, cidr_format(&ban->network, network), &ban->terms);
    note(bans, "ban", ban);
    bans->enforce(bans, ban);
    return true;
}

size_t bans_lift(struct bans *bans, const struct cidr *network)
{
    size_t lifted = 0;

    bans_expire(bans);
    for (size_t i = bans->count; i-- > 0;) {
        if (cidr_contains(network, &bans->all[i].network)) {
            note(bans, "unban", &bans->all[i]);
            remove_at(bans, i);
            lifted++;
        }
    }
    return lifted;
}

const struct ban *bans_find(const struct bans *bans, const struct cidr *part, bool automatic_too)
{
    int64_t now = time(NULL);

    for (size_t i = 0; i < bans->count; i++) {
        const struct ban *ban = &bans->all[i];

        if (ban->terms.until > now && (automatic_too || !ban->terms.automatic) &&
            cidr_contains(&ban->network, part))
            return ban;
    }
    return NULL;
}

#include "storage/base/table.h"

#include "storage/base/alloc.h"
#include "storage/base/digest.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_BUCKET_COUNT = 16
};

static struct table_link *link_of(const struct table *table, const void *item)
{
    return (void *)((char *)item + table->link_offset);
}

static char *item_of(const struct table *table, struct table_link *link)
{
    return (char *)link - table->link_offset;
}

static uint32_t hash_of(const struct table *table, const void *key)
{
    uint64_t digest = digest_of(key, table->key_size);

    return (uint32_t)(digest ^ digest >> 32);
}

static size_t bucket_of(const struct table *table, uint32_t hash)
{
    return hash & (table->bucket_count - 1);
}

static void push(struct table *table, struct table_link *link)
{
    struct table_link **bucket = &table->buckets[bucket_of(table, link->hash)];

    link->next = *bucket;
    *bucket = link;
}

static void grow(struct table *table)
{
    struct table_link **old = table->buckets;
    size_t old_count = table->bucket_count;

    table->bucket_count = old_count ? old_count * 2 : FIRST_BUCKET_COUNT;
    table->buckets = allocate(table->bucket_count * sizeof(struct table_link *));
    for (size_t i = 0; i < old_count; i++) {
        for (struct table_link *link = old[i], *next; link; link = next) {
            next = link->next;
            push(table, link);
        }
    }
    free(old);
}

void *table_find(const struct table *table, const void *key)
{
    if (!table->count)
        return NULL;
    uint32_t hash = hash_of(table, key);

    for (struct table_link *link = table->buckets[bucket_of(table, hash)]; link;
         link = link->next) {
        char *item = item_of(table, link);

        if (link->hash == hash && memcmp(item + table->key_offset, key, table->key_size) == 0)
            return item;
    }
    return NULL;
}

void table_insert(struct table *table, void *item)
{
    struct table_link *link = link_of(table, item);

    if (table->count == table->bucket_count)
        grow(table);
    link->hash = hash_of(table, (char *)item + table->key_offset);
    push(table, link);
    table->count++;
}

void table_remove(struct table *table, void *item)
{
    struct table_link *link = link_of(table, item);
    struct table_link **place = &table->buckets[bucket_of(table, link->hash)];

    while (*place != link)
        place = &(*place)->next;
    *place = link->next;
    table->count--;
}

void *table_next(const struct table *table, const void *item)
{
    size_t bucket = 0;

    if (item) {
        const struct table_link *link = link_of(table, item);

        if (link->next)
            return item_of(table, link->next);
        bucket = bucket_of(table, link->hash) + 1;
    }
    for (; bucket < table->bucket_count; bucket++) {
        if (table->buckets[bucket])
            return item_of(table, table->buckets[bucket]);
    }
    return NULL;
}

void table_clear(struct table *table)
{
    free(table->buckets);
    table->buckets = NULL;
    table->bucket_count = table->count = 0;
}

void table_free_items(struct table *table)
{
    for (void *item = table_next(table, NULL), *next; item; item = next) {
        next = table_next(table, item);
        free(item);
    }
    table_clear(table);
}

/* An intrusive hash table whose keys are fixed runs of bytes inside the items. */
#ifndef STORAGE_BASE_TABLE_H
#define STORAGE_BASE_TABLE_H

#include <stddef.h>
#include <stdint.h>

struct table_link {
    struct table_link *next;
    uint32_t hash;
};

struct table {
    struct table_link **buckets;
    size_t bucket_count, count;
    size_t link_offset, key_offset, key_size;
};

/* An empty table of `type`, which allocates nothing yet. The key must hold no padding. */
#define TABLE_OF(type, link, key)                                                                  \
    ((struct table){.link_offset = offsetof(type, link),                                           \
                    .key_offset = offsetof(type, key),                                             \
                    .key_size = sizeof(((type *)0)->key)})

void *table_find(const struct table *table, const void *key);
void table_insert(struct table *table, void *item);
void table_remove(struct table *table, void *item);

/* The item after `item`, or the first for NULL. Take the next before removing the current. */
void *table_next(const struct table *table, const void *item);

/* Frees the buckets, not the items, and leaves the table empty. */
void table_clear(struct table *table);

/* The same, having given each item to free(). */
void table_free_items(struct table *table);

#endif

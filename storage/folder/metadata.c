#include "storage/folder/metadata.h"

#include "storage/base/hex.h"
#include "storage/folder/host_path.h"
#include "storage/statement.h"

#include <stdlib.h>
#include <string.h>

#define COLUMNS "path, attributes, last_record_bytes, size, created, archived, extra"
#define SELECT_FACTS "SELECT " COLUMNS " FROM files WHERE folder = ?"

enum {
    PROMPT_BACKLOG = 256,
    SAVING_BACKLOG = DATABASE_MAX_BACKLOG / 2,
};

enum column {
    PATH,
    ATTRIBUTES,
    LAST_RECORD_BYTES,
    SIZE,
    CREATED,
    ARCHIVED,
    EXTRA,
};

struct metadata_entry {
    struct table_link link;
    TAILQ_ENTRY(metadata_entry) queue;
    struct file_name name;
    struct file_facts facts;
    bool has_row, unsaved;
};

static bool same_facts(struct file_facts one, struct file_facts other)
{
    return one.attributes == other.attributes && one.last_record_bytes == other.last_record_bytes &&
           one.size == other.size && one.created == other.created &&
           one.archived == other.archived && memcmp(one.extra, other.extra, FILE_EXTRA_SIZE) == 0;
}

static bool is_blank(const struct metadata_entry *entry)
{
    return same_facts(entry->facts, (struct file_facts){0});
}

static struct metadata_entry *find_or_add(struct metadata *metadata, const struct file_name *name)
{
    struct metadata_entry *entry = table_find(&metadata->entries, name);

    if (!entry) {
        entry = allocate(sizeof *entry);
        entry->name = *name;
        table_insert(&metadata->entries, entry);
    }
    return entry;
}

static void read_row(void *context, sqlite3_stmt *row)
{
    struct host_path path;
    struct file_name name;
    char extra[HEX_SIZE(FILE_EXTRA_SIZE)] = "";

    row_text(row, PATH, path.text, sizeof path.text);
    if (!host_path_parse(path.text, &name))
        return;
    struct metadata_entry *entry = find_or_add(context, &name);

    entry->has_row = true;
    entry->facts.attributes = (uint16_t)sqlite3_column_int(row, ATTRIBUTES);
    entry->facts.last_record_bytes = (uint8_t)sqlite3_column_int(row, LAST_RECORD_BYTES);
    entry->facts.size = sqlite3_column_int64(row, SIZE);
    entry->facts.created = sqlite3_column_int64(row, CREATED);
    entry->facts.archived = sqlite3_column_int64(row, ARCHIVED);
    row_text(row, EXTRA, extra, sizeof extra);
    hex_decode(entry->facts.extra, extra, FILE_EXTRA_SIZE);
}

void metadata_init(struct metadata *metadata, struct database *database, const char *key)
{
    *metadata = (struct metadata){.database = database, .key = duplicate(key)};
    metadata->entries = TABLE_OF(struct metadata_entry, link, name);
    TAILQ_INIT(&metadata->unsaved);
}

void metadata_load(struct metadata *metadata, struct completion *completion)
{
    database_query(metadata->database, STATEMENT(SELECT_FACTS, SQL_TEXT(metadata->key)), read_row,
                   metadata, completion);
}

bool metadata_load_now(struct metadata *metadata)
{
    return database_query_now(metadata->database, STATEMENT(SELECT_FACTS, SQL_TEXT(metadata->key)),
                              read_row, metadata);
}

static void write_row(const struct metadata *metadata, const struct metadata_entry *entry)
{
    struct host_path path = host_path_of(&entry->name);
    const struct file_facts *facts = &entry->facts;
    char extra[HEX_SIZE(FILE_EXTRA_SIZE)];

    hex_encode(extra, facts->extra, FILE_EXTRA_SIZE);
    if (!is_blank(entry))
        database_change(
            metadata->database,
            STATEMENT("REPLACE INTO files (folder, " COLUMNS ") VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                      SQL_TEXT(metadata->key), SQL_TEXT(path.text), SQL_NUMBER(facts->attributes),
                      SQL_NUMBER(facts->last_record_bytes), SQL_NUMBER(facts->size),
                      SQL_NUMBER(facts->created), SQL_NUMBER(facts->archived), SQL_TEXT(extra)));
    else if (entry->has_row)
        database_change(metadata->database,
                        STATEMENT("DELETE FROM files WHERE folder = ? AND path = ?",
                                  SQL_TEXT(metadata->key), SQL_TEXT(path.text)));
}

static void save_entry(struct metadata *metadata, struct metadata_entry *entry)
{
    write_row(metadata, entry);
    TAILQ_REMOVE(&metadata->unsaved, entry, queue);
    entry->unsaved = false;
    entry->has_row = true;
    if (is_blank(entry)) {
        table_remove(&metadata->entries, entry);
        free(entry);
    }
}

static bool save_within(struct metadata *metadata, size_t backlog)
{
    for (struct metadata_entry *entry = TAILQ_FIRST(&metadata->unsaved), *next; entry;
         entry = next) {
        if (database_backlog(metadata->database) >= backlog)
            return false;
        next = TAILQ_NEXT(entry, queue);
        save_entry(metadata, entry);
    }
    return true;
}

bool metadata_save(struct metadata *metadata)
{
    return save_within(metadata, SAVING_BACKLOG);
}

void metadata_free(struct metadata *metadata)
{
    save_within(metadata, SIZE_MAX);
    table_free_items(&metadata->entries);
    free(metadata->key);
}

struct file_facts metadata_get(const struct metadata *metadata, const struct file_name *name)
{
    const struct metadata_entry *entry = table_find(&metadata->entries, name);

    return entry ? entry->facts : (struct file_facts){0};
}

void metadata_set(struct metadata *metadata, const struct file_name *name, struct file_facts facts)
{
    if (same_facts(facts, metadata_get(metadata, name)))
        return;
    struct metadata_entry *entry = find_or_add(metadata, name);

    entry->facts = facts;
    metadata->changed = true;
    if (!entry->unsaved)
        TAILQ_INSERT_TAIL(&metadata->unsaved, entry, queue);
    entry->unsaved = true;
    /* Files that come and go while the database is behind must not pile up. */
    if (is_blank(entry) && !entry->has_row)
        save_entry(metadata, entry);
    save_within(metadata, PROMPT_BACKLOG);
}

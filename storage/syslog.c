#include "storage/syslog.h"

#include "storage/statement.h"

#include <stdlib.h>
#include <time.h>

#define COLUMNS "time, event, account, user, privileged, slave, address, detail"
#define SELECTION                                                                                  \
    "SELECT id, " COLUMNS " FROM syslog WHERE ?1 IN ('', event)"                                   \
    " AND upper(?2) IN ('', upper(account)) AND ?3 IN ('', address) AND time >= ?4 AND id > ?5"

enum column {
    ID,
    TIME,
    EVENT,
    ACCOUNT,
    USER,
    PRIVILEGED,
    SLAVE,
    ADDRESS,
    DETAIL
};
enum {
    NO_LIMIT = -1
};

static const char oldest_sql[] = SELECTION " ORDER BY id LIMIT ?6";
static const char newest_sql[] =
    "SELECT * FROM (" SELECTION " ORDER BY id DESC LIMIT ?6) ORDER BY id";

static const char *clean(char *text, size_t size)
{
    text[size - 1] = '\0';
    make_printable(text);
    return text;
}

#define CLEAN_TEXT(field) SQL_TEXT(clean(field, sizeof(field)))

void syslog_add(struct database *database, const struct syslog_entry *entry)
{
    struct syslog_entry row = *entry;

    database_change(database,
                    STATEMENT("INSERT INTO syslog (" COLUMNS ") VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                              SQL_NUMBER(row.time ? row.time : time(NULL)), CLEAN_TEXT(row.event),
                              CLEAN_TEXT(row.account), SQL_NUMBER(row.user),
                              SQL_NUMBER(row.privileged), SQL_NUMBER(row.slave),
                              CLEAN_TEXT(row.address), CLEAN_TEXT(row.detail)));
}

static void read_entry(void *context, sqlite3_stmt *row)
{
    struct syslog_query *query = context;

    query->entries = make_room(query->entries, query->count, sizeof *query->entries);
    struct syslog_entry *entry = &query->entries[query->count++];

    *entry = (struct syslog_entry){
        .id = sqlite3_column_int64(row, ID),
        .time = sqlite3_column_int64(row, TIME),
        .user = sqlite3_column_int(row, USER),
        .privileged = sqlite3_column_int(row, PRIVILEGED),
        .slave = sqlite3_column_int(row, SLAVE),
    };
    row_text(row, EVENT, entry->event, sizeof entry->event);
    row_text(row, ACCOUNT, entry->account, sizeof entry->account);
    row_text(row, ADDRESS, entry->address, sizeof entry->address);
    row_text(row, DETAIL, entry->detail, sizeof entry->detail);
}

void syslog_read(struct database *database, struct syslog_query *query,
                 struct completion *completion)
{
    struct syslog_filter filter = query->filter;

    query->entries = NULL;
    query->count = 0;
    database_query(database,
                   STATEMENT(filter.after_id ? oldest_sql : newest_sql, CLEAN_TEXT(filter.event),
                             CLEAN_TEXT(filter.account), CLEAN_TEXT(filter.address),
                             SQL_NUMBER(filter.since), SQL_NUMBER(filter.after_id),
                             SQL_NUMBER(filter.limit ? (int64_t)filter.limit : NO_LIMIT)),
                   read_entry, query, completion);
}

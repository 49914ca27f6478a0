#include "storage/ban_store.h"

#include "storage/statement.h"

#define BAN_COLUMNS "network, since, until, automatic, reason"

enum ban_column {
    NETWORK,
    SINCE,
    UNTIL,
    AUTOMATIC,
    REASON,
};

enum {
    NETWORK_SIZE = 64
};

struct loading {
    ban_reader *read;
    void *argument;
};

static void read_ban(void *context, sqlite3_stmt *row)
{
    const struct loading *loading = context;
    char network[NETWORK_SIZE];
    struct ban_terms terms = {
        .since = sqlite3_column_int64(row, SINCE),
        .until = sqlite3_column_int64(row, UNTIL),
        .automatic = sqlite3_column_int(row, AUTOMATIC),
    };

    row_text(row, NETWORK, network, sizeof network);
    row_text(row, REASON, terms.reason, sizeof terms.reason);
    loading->read(loading->argument, network, &terms);
}

bool ban_store_load(struct database *database, ban_reader *read, void *argument)
{
    return database_query_now(
        database, &(struct statement){.sql = "SELECT " BAN_COLUMNS " FROM bans ORDER BY since"},
        read_ban, &(struct loading){read, argument});
}

void ban_store_put(struct database *database, const char *network, const struct ban_terms *terms)
{
    database_change(database,
                    STATEMENT("REPLACE INTO bans (" BAN_COLUMNS ") VALUES (?, ?, ?, ?, ?)",
                              SQL_TEXT(network), SQL_NUMBER(terms->since), SQL_NUMBER(terms->until),
                              SQL_NUMBER(terms->automatic), SQL_TEXT(terms->reason)));
}

void ban_store_remove(struct database *database, const char *network)
{
    database_change(database, STATEMENT("DELETE FROM bans WHERE network = ?", SQL_TEXT(network)));
}

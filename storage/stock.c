#include "storage/stock.h"

#include "storage/statement.h"

struct answer {
    bool found;
    uint64_t digest;
};

static void read_digest(void *context, sqlite3_stmt *row)
{
    *(struct answer *)context = (struct answer){true, (uint64_t)sqlite3_column_int64(row, 0)};
}

bool stock_get_digest(struct database *database, const char *name, uint64_t *digest)
{
    struct answer answer = {0};

    database_query_now(database,
                       STATEMENT("SELECT digest FROM stock WHERE name = ?", SQL_TEXT(name)),
                       read_digest, &answer);
    *digest = answer.digest;
    return answer.found;
}

void stock_set_digest(struct database *database, const char *name, uint64_t digest)
{
    database_change(database, STATEMENT("REPLACE INTO stock (name, digest) VALUES (?, ?)",
                                        SQL_TEXT(name), SQL_NUMBER(digest)));
}

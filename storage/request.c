#include "storage/request.h"

#include <stdio.h>
#include <string.h>

struct request *request_new(const struct statement *statement)
{
    size_t size = sizeof(struct request) + statement->count * sizeof(struct sql_value);

    for (size_t i = 0; i < statement->count; i++) {
        if (statement->values[i].text)
            size += strlen(statement->values[i].text) + 1;
    }
    struct request *request = allocate(size);
    char *space = (char *)&request->values[statement->count];

    request->sql = statement->sql;
    request->count = statement->count;
    for (size_t i = 0; i < statement->count; i++) {
        request->values[i] = statement->values[i];
        if (statement->values[i].text) {
            request->values[i].text = space;
            space = stpcpy(space, statement->values[i].text) + 1;
        }
    }
    return request;
}

static int bind_value(sqlite3_stmt *prepared, int place, const struct sql_value *value)
{
    return value->text ? sqlite3_bind_text(prepared, place, value->text, -1, SQLITE_STATIC)
                       : sqlite3_bind_int64(prepared, place, value->number);
}

/* Keeps `*prepared` for the next request, which mostly has the same SQL. */
static int run(const struct request *request, sqlite3 *connection, sqlite3_stmt **prepared)
{
    int result = SQLITE_OK;

    if (!*prepared || strcmp(sqlite3_sql(*prepared), request->sql) != 0) {
        sqlite3_finalize(*prepared);
        result = sqlite3_prepare_v2(connection, request->sql, -1, prepared, NULL);
    }
    for (size_t i = 0; i < request->count && result == SQLITE_OK; i++)
        result = bind_value(*prepared, (int)i + 1, &request->values[i]);
    if (result != SQLITE_OK)
        return result;
    while (sqlite3_step(*prepared) == SQLITE_ROW && request->read)
        request->read(request->context, *prepared);
    return sqlite3_reset(*prepared);
}

int request_run(struct request *request, sqlite3 *connection)
{
    sqlite3_stmt *prepared = NULL;

    request->result = run(request, connection, &prepared);
    sqlite3_finalize(prepared);
    return request->result;
}

static bool hopeless(int result)
{
    return result == SQLITE_ERROR || result == SQLITE_CONSTRAINT || result == SQLITE_MISMATCH ||
           result == SQLITE_RANGE || result == SQLITE_TOOBIG;
}

int requests_commit(struct requests *changes, sqlite3 *connection)
{
    if (STAILQ_EMPTY(changes))
        return SQLITE_OK;
    sqlite3_stmt *prepared = NULL;
    int result = sqlite3_exec(connection, "BEGIN IMMEDIATE", NULL, NULL, NULL);

    for (struct request *change = STAILQ_FIRST(changes); change && result == SQLITE_OK;
         change = STAILQ_NEXT(change, link)) {
        change->result = run(change, connection, &prepared);
        if (!hopeless(change->result))
            result = change->result;
    }
    sqlite3_finalize(prepared);
    if (result == SQLITE_OK)
        result = sqlite3_exec(connection, "COMMIT", NULL, NULL, NULL);
    if (!sqlite3_get_autocommit(connection))
        sqlite3_exec(connection, "ROLLBACK", NULL, NULL, NULL);
    return result;
}

void row_text(sqlite3_stmt *row, int column, char *text, size_t size)
{
    const unsigned char *value = sqlite3_column_text(row, column);

    snprintf(text, size, "%s", value ? (const char *)value : "");
}

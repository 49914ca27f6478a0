#include "storage/snapshot.h"

#include "storage/request.h"

#include <errno.h>
#include <stdlib.h>

static int change(const char *path, const struct statement *statement)
{
    struct request *request = request_new(statement);
    sqlite3 *connection;
    int result = sqlite3_open_v2(path, &connection, SQLITE_OPEN_READWRITE, NULL);

    if (result == SQLITE_OK)
        result = request_run(request, connection);
    sqlite3_close(connection);
    free(request);
    return result == SQLITE_OK ? 0 : EIO;
}

int snapshot_rename_folder(const char *path, const char *key, const char *new_key)
{
    int error = change(path, STATEMENT("DELETE FROM files WHERE folder = ?", SQL_TEXT(new_key)));

    return error ? error
                 : change(path, STATEMENT("UPDATE files SET folder = ? WHERE folder = ?",
                                          SQL_TEXT(new_key), SQL_TEXT(key)));
}

int snapshot_stop_printer(const char *path, unsigned printer)
{
    return change(path, STATEMENT("INSERT INTO printers (printer, queue, stopped)"
                                  " VALUES (?1, ?1, 1) ON CONFLICT DO UPDATE SET stopped = 1",
                                  SQL_NUMBER(printer)));
}

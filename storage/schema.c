#include "storage/schema.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum {
    BUSY_MILLISECONDS = 250
};

/* Entry n leads from version n to the next. Never change one that has been released: add one. */
static const char *const migrations[] = {
    "CREATE TABLE syslog ("
    "    id INTEGER PRIMARY KEY, time INTEGER NOT NULL, event TEXT NOT NULL,"
    "    account TEXT NOT NULL, user INTEGER NOT NULL, privileged INTEGER NOT NULL,"
    "    slave INTEGER NOT NULL, address TEXT NOT NULL, detail TEXT NOT NULL);"
    "CREATE TRIGGER syslog_limit AFTER INSERT ON syslog BEGIN"
    "    DELETE FROM syslog WHERE id <= new.id - 100000; END;"
    "CREATE TABLE files ("
    "    folder TEXT NOT NULL, path TEXT NOT NULL, attributes INTEGER NOT NULL,"
    "    last_record_bytes INTEGER NOT NULL, size INTEGER NOT NULL,"
    "    PRIMARY KEY (folder, path)) WITHOUT ROWID;"
    "CREATE TABLE stock (name TEXT PRIMARY KEY, digest INTEGER NOT NULL) WITHOUT ROWID;",

    "CREATE TABLE print_jobs ("
    "    id INTEGER PRIMARY KEY, place INTEGER NOT NULL, state INTEGER NOT NULL,"
    "    queue INTEGER NOT NULL, printer INTEGER NOT NULL, drive INTEGER NOT NULL,"
    "    library INTEGER NOT NULL, file TEXT NOT NULL, delete_after INTEGER NOT NULL,"
    "    kept INTEGER NOT NULL, is_text INTEGER NOT NULL, bytes INTEGER NOT NULL,"
    "    account TEXT NOT NULL, user INTEGER NOT NULL, time INTEGER NOT NULL, note TEXT NOT NULL);"
    "CREATE TABLE printers ("
    "    printer INTEGER PRIMARY KEY, queue INTEGER NOT NULL, stopped INTEGER NOT NULL);"
    "CREATE TABLE bans ("
    "    network TEXT PRIMARY KEY, since INTEGER NOT NULL, until INTEGER NOT NULL,"
    "    automatic INTEGER NOT NULL, reason TEXT NOT NULL) WITHOUT ROWID;"
    "ALTER TABLE files ADD created INTEGER NOT NULL DEFAULT 0;"
    "ALTER TABLE files ADD archived INTEGER NOT NULL DEFAULT 0;"
    "ALTER TABLE files ADD extra TEXT NOT NULL DEFAULT '';",
};

enum {
    SCHEMA_VERSION = COUNT_OF(migrations)
};

struct survey {
    int version, tables;
    bool sound;
};

static int execute(sqlite3 *connection, const char *sql)
{
    return sqlite3_exec(connection, sql, NULL, NULL, NULL);
}

/* SQLite's words for a failed system call do not say what was wrong. */
static const char *cause(sqlite3 *connection)
{
    int error = sqlite3_system_errno(connection);

    return error && error != ENOENT ? strerror(error) : sqlite3_errmsg(connection);
}

static int take_survey(sqlite3 *connection, struct survey *survey)
{
    sqlite3_stmt *row;
    int result = sqlite3_prepare_v2(connection,
                                    "SELECT (SELECT user_version FROM pragma_user_version),"
                                    "       (SELECT count(*) FROM sqlite_master),"
                                    "       (SELECT quick_check = 'ok' FROM pragma_quick_check)",
                                    -1, &row, NULL);

    if (result != SQLITE_OK)
        return result;
    if (sqlite3_step(row) == SQLITE_ROW) {
        survey->version = sqlite3_column_int(row, 0);
        survey->tables = sqlite3_column_int(row, 1);
        survey->sound = sqlite3_column_int(row, 2);
    }
    return sqlite3_finalize(row);
}

/* Writes nothing. */
static bool acceptable(sqlite3 *connection, const char *path, struct reporter *reporter,
                       struct survey *survey)
{
    int result = take_survey(connection, survey);

    if (sqlite3_db_readonly(connection, "main"))
        report(reporter,
               "%s: the database is read-only; check its owner, its mode and its file system",
               path);
    else if (result != SQLITE_OK && result != SQLITE_CORRUPT && result != SQLITE_NOTADB)
        report(reporter, "%s: cannot read the database: %s", path, cause(connection));
    else if (!survey->sound)
        report(reporter,
               "%s: the database is damaged; restore it from a backup, or move it away to start "
               "without the log and the files' attributes",
               path);
    else if (survey->version > SCHEMA_VERSION)
        report(reporter,
               "%s: the database is from a newer turbod (version %d, and this one knows %d); "
               "upgrade turbod",
               path, survey->version, SCHEMA_VERSION);
    else if (survey->version < 0 || (survey->version == 0 && survey->tables))
        report(reporter, "%s: the database is another program's; move it away", path);
    else
        return true;
    return false;
}

/* All steps or none: closing the connection rolls back what a failure leaves. */
static int migrate(sqlite3 *connection, int version)
{
    int result = execute(connection, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");

    if (result != SQLITE_OK || version == SCHEMA_VERSION)
        return result;
    result = execute(connection, "BEGIN IMMEDIATE");
    while (result == SQLITE_OK && version < SCHEMA_VERSION)
        result = execute(connection, migrations[version++]);
    if (result != SQLITE_OK)
        return result;
    char *finish = allocated(sqlite3_mprintf("PRAGMA user_version = %d; COMMIT", version));

    result = execute(connection, finish);
    sqlite3_free(finish);
    return result;
}

/* Closing a connection folds the write-ahead log into the database and deletes it. */
static void keep_log_on_close(sqlite3 *connection, bool keep)
{
    sqlite3_db_config(connection, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, keep, NULL);
}

static bool has_log(sqlite3 *connection)
{
    return access(sqlite3_filename_wal(sqlite3_db_filename(connection, "main")), F_OK) == 0;
}

static bool prepare(sqlite3 *connection, const char *path, struct reporter *reporter)
{
    struct survey survey = {0};

    sqlite3_busy_timeout(connection, BUSY_MILLISECONDS);
    keep_log_on_close(connection, has_log(connection));
    if (!acceptable(connection, path, reporter, &survey))
        return false;
    keep_log_on_close(connection, false);
    if (migrate(connection, survey.version) == SQLITE_OK)
        return true;
    report(reporter, "%s: cannot set up the database: %s", path, cause(connection));
    return false;
}

sqlite3 *schema_open(const char *path, struct reporter *reporter)
{
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_FULLMUTEX;
    sqlite3 *connection;

    if (sqlite3_open_v2(path, &connection, flags, NULL) != SQLITE_OK)
        report(reporter, "%s: %s; check that its folder exists and can be written", path,
               cause(connection));
    else if (prepare(connection, path, reporter))
        return connection;
    sqlite3_close(connection);
    return NULL;
}

/* A database that another program holds, or that is damaged, under a running daemon. */
#include "tests/admin/ctl.h"
#include "tests/faults/load.h"
#include "tests/server/calls.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

enum {
    PAGE_BYTES = 4096
};

static sqlite3 *open_and_run(struct daemon *daemon, const char *sql)
{
    char *path = text_of("%s/turbod.db", daemon->folder);
    sqlite3 *connection;

    assert_int_equal(sqlite3_open(path, &connection), SQLITE_OK);
    sqlite3_busy_timeout(connection, patience_seconds() * 1000);
    assert_int_equal(sqlite3_exec(connection, sql, NULL, NULL, NULL), SQLITE_OK);
    free(path);
    return connection;
}

static void assert_callers_are_served(struct daemon *daemon, const char *complaint)
{
    assert_scribe_works(daemon, "B:DATA");
    expect_logged(daemon, complaint);
    assert_answers(daemon, WORDS("log"), NULL, 1, "cannot read SYSLOG");
}

static void assert_recovers(struct daemon *daemon)
{
    expect_logged(daemon, "can be written again");
    ctl_await(daemon, WORDS("log", "--account", GUEST), "logon.*dropped");
    assert_database_sound(daemon);
}

static void a_busy_database_holds_up_no_caller_and_catches_up(void **state)
{
    daemon_start(*state);

    sqlite3 *holder = open_and_run(*state, "BEGIN EXCLUSIVE");

    assert_callers_are_served(*state, "turbod.db: database is locked[^\n]*other program");
    sqlite3_close(holder);
    assert_recovers(*state);
}

/*
 * Returns the sound file. Another's commit makes the daemon forget the pages that it has cached,
 * and the checkpoint leaves them in the file alone.
 */
static struct bytes damage(struct daemon *daemon)
{
    daemon_start(daemon);
    assert_answers(daemon, WORDS("log"), NULL, 0, "");
    sqlite3_close(open_and_run(daemon, "VACUUM; PRAGMA wal_checkpoint(TRUNCATE)"));

    struct bytes damaged = host_read(daemon->folder, "turbod.db");
    struct bytes sound = host_read(daemon->folder, "turbod.db");

    memset(damaged.data + PAGE_BYTES, 'x', damaged.size - PAGE_BYTES);
    host_write(daemon->folder, "turbod.db", damaged.data, damaged.size);
    bytes_free(&damaged);
    assert_callers_are_served(daemon, "turbod.db: [^\n]*malformed[^\n]*backup");
    return sound;
}

static void a_database_that_reads_well_again_catches_up(void **state)
{
    struct daemon *daemon = *state;
    struct bytes sound = damage(daemon);

    host_write(daemon->folder, "turbod.db", sound.data, sound.size);
    bytes_free(&sound);
    assert_recovers(daemon);
}

static void moving_a_damaged_database_away_keeps_files_and_accounts(void **state)
{
    struct daemon *daemon = *state;
    struct bytes sound = damage(daemon);

    bytes_free(&sound);
    daemon_stop(daemon);
    expect_logged(daemon, "changes are lost");

    struct outcome start = daemon_run(daemon, "turbod", WORDS("--init"), NULL);

    assert_int_equal(start.code, 1);
    assert_non_null(strstr(start.errors.data, "move it away"));
    outcome_free(&start);
    host_remove(daemon->folder, "turbod.db");
    client_hang_up(client_log_on(daemon, "ALICE"));
    assert_true(scribe_writes_stored(daemon, "B:DATA") > 0);
    assert_database_sound(daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOAD_TEST(a_busy_database_holds_up_no_caller_and_catches_up),
        LOAD_TEST(a_database_that_reads_well_again_catches_up),
        LOAD_TEST(moving_a_damaged_database_away_keeps_files_and_accounts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "storage/statement.h"
#include "storage/stock.h"
#include "storage/syslog.h"
#include "tests/storage/drive.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void assert_refused_untouched(struct drive *drive, const char *reason)
{
    struct bytes before = host_read(drive->folder, "turbod.db");

    assert_null(database_open(drive->database_path, &drive->queue.queue, &drive->log.reporter));
    assert_int_equal(collector_count(&drive->log, reason), 1);
    struct bytes after = host_read(drive->folder, "turbod.db");

    assert_int_equal(after.size, before.size);
    assert_memory_equal(after.data, before.data, before.size);
    assert_false(host_exists(drive->folder, "turbod.db-wal"));
    bytes_free(&before);
    bytes_free(&after);
}

static void a_new_database_has_a_version_and_a_write_ahead_log(void **state)
{
    assert_true(drive_sql(*state, "PRAGMA user_version") > 0);
    assert_true(drive_sql(*state, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"));
}

static void a_newer_database_is_refused_untouched(void **state)
{
    drive_stop(*state);
    drive_sql(*state, "PRAGMA user_version = 999");
    assert_refused_untouched(*state, "newer turbod (version 999");
}

static void another_programs_database_is_refused_untouched(void **state)
{
    drive_stop(*state);
    drive_sql(*state, "PRAGMA user_version = 0");
    assert_refused_untouched(*state, "another program's");
}

static void a_file_that_is_no_database_is_refused_untouched(void **state)
{
    struct drive *drive = *state;

    drive_stop(drive);
    host_write_text(drive->folder, "turbod.db", "These are somebody's notes, and no database.");
    assert_refused_untouched(drive, "damaged");
}

static void a_damaged_page_is_refused_untouched(void **state)
{
    struct drive *drive = *state;

    drive_stop(drive);
    struct bytes bytes = host_read(drive->folder, "turbod.db");

    memset(bytes.data + bytes.size / 2, 'x', bytes.size / 2);
    host_write(drive->folder, "turbod.db", bytes.data, bytes.size);
    bytes_free(&bytes);
    assert_refused_untouched(drive, "damaged");
}

static void add_entries(struct drive *drive, unsigned count)
{
    while (count--)
        syslog_add(drive->database, &(struct syslog_entry){.event = "logon"});
}

static int64_t entries_committed(const struct drive *drive)
{
    return drive_sql(drive, "SELECT count(*) FROM syslog");
}

static void changes_are_committed_in_batches_on_the_queue(void **state)
{
    struct drive *drive = *state;

    add_entries(drive, 100);
    assert_int_equal(entries_committed(drive), 0);
    inline_queue_run(&drive->queue);
    assert_int_equal(entries_committed(drive), 100);
    assert_int_equal(drive->queue.submitted, 2);
}

/* Returns a connection that keeps the database busy until it is closed. */
static sqlite3 *occupy(const struct drive *drive)
{
    sqlite3 *other;

    assert_int_equal(sqlite3_open(drive->database_path, &other), SQLITE_OK);
    assert_int_equal(sqlite3_exec(other, "BEGIN IMMEDIATE", NULL, NULL, NULL), SQLITE_OK);
    return other;
}

static void a_busy_database_loses_nothing_and_keeps_the_order(void **state)
{
    struct drive *drive = *state;
    sqlite3 *other = occupy(drive);

    stock_set_digest(drive->database, "A", 1);
    assert_int_equal(drive_flush(drive), EBUSY);
    stock_set_digest(drive->database, "A", 2);
    sqlite3_close(other);
    VOLUME(drive, sync, NULL);
    inline_queue_run(&drive->queue);
    assert_int_equal(drive_sql(drive, "SELECT digest FROM stock"), 2);
    assert_int_equal(collector_count(&drive->log, "tried again"), 1);
    assert_int_equal(collector_count(&drive->log, "can be written again"), 1);
}

static void closing_commits_what_is_left(void **state)
{
    struct drive *drive = *state;
    sqlite3 *other = occupy(drive);

    add_entries(drive, 3);
    inline_queue_run(&drive->queue);
    sqlite3_close(other);
    drive_stop(drive);
    assert_int_equal(entries_committed(drive), 3);
}

static void the_backlog_is_bounded_and_its_loss_reported(void **state)
{
    struct drive *drive = *state;

    add_entries(drive, DATABASE_MAX_BACKLOG + 7);
    assert_int_equal(drive_flush(drive), 0);
    assert_int_equal(entries_committed(drive), DATABASE_MAX_BACKLOG);
    assert_int_equal(collector_count(&drive->log, "7 changes were lost"), 1);
}

static void a_change_that_cannot_succeed_holds_up_no_other(void **state)
{
    struct drive *drive = *state;

    add_entries(drive, 2);
    database_change(drive->database, STATEMENT("INSERT INTO nowhere VALUES (?)", SQL_NUMBER(1)));
    add_entries(drive, 1);
    assert_int_equal(drive_flush(drive), 0);
    assert_int_equal(entries_committed(drive), 3);
    assert_int_equal(collector_count(&drive->log, "INSERT INTO nowhere"), 1);
}

static void a_stock_digest_outlasts_a_restart(void **state)
{
    struct drive *drive = *state;
    uint64_t digest;

    stock_set_digest(drive->database, "DIR.COM", UINT64_MAX - 1);
    drive_restart(drive);
    assert_false(stock_get_digest(drive->database, "TYPE.COM", &digest));
    assert_true(stock_get_digest(drive->database, "DIR.COM", &digest));
    assert_int_equal(digest, UINT64_MAX - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVE_TEST(a_new_database_has_a_version_and_a_write_ahead_log),
        DRIVE_TEST(a_newer_database_is_refused_untouched),
        DRIVE_TEST(another_programs_database_is_refused_untouched),
        DRIVE_TEST(a_file_that_is_no_database_is_refused_untouched),
        DRIVE_TEST(a_damaged_page_is_refused_untouched),
        DRIVE_TEST(changes_are_committed_in_batches_on_the_queue),
        DRIVE_TEST(a_busy_database_loses_nothing_and_keeps_the_order),
        DRIVE_TEST(closing_commits_what_is_left),
        DRIVE_TEST(the_backlog_is_bounded_and_its_loss_reported),
        DRIVE_TEST(a_change_that_cannot_succeed_holds_up_no_other),
        DRIVE_TEST(a_stock_digest_outlasts_a_restart),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

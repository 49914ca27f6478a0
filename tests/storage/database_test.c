#include "storage/statement.h"
#include "storage/stock.h"
#include "storage/syslog.h"
#include "tests/storage/store.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void assert_refused_untouched(struct store *store, const char *reason)
{
    struct bytes before = host_read(store->folder, "turbod.db");

    assert_null(database_open(store->database_path, &store->queue.queue, &store->log.reporter));
    assert_int_equal(collector_count(&store->log, reason), 1);
    struct bytes after = host_read(store->folder, "turbod.db");

    assert_int_equal(after.size, before.size);
    assert_memory_equal(after.data, before.data, before.size);
    assert_false(host_exists(store->folder, "turbod.db-wal"));
    bytes_free(&before);
    bytes_free(&after);
}

static void a_new_database_has_a_version_and_a_write_ahead_log(void **state)
{
    assert_true(store_sql(*state, "PRAGMA user_version") > 0);
    assert_true(store_sql(*state, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"));
}

static void a_newer_database_is_refused_untouched(void **state)
{
    store_stop(*state);
    store_sql(*state, "PRAGMA user_version = 999");
    assert_refused_untouched(*state, "newer turbod (version 999");
}

static void another_programs_database_is_refused_untouched(void **state)
{
    store_stop(*state);
    store_sql(*state, "PRAGMA user_version = 0");
    assert_refused_untouched(*state, "another program's");
}

static void a_file_that_is_no_database_is_refused_untouched(void **state)
{
    struct store *store = *state;

    store_stop(store);
    host_write_text(store->folder, "turbod.db", "These are somebody's notes, and no database.");
    assert_refused_untouched(store, "damaged");
}

static void a_damaged_page_is_refused_untouched(void **state)
{
    struct store *store = *state;

    store_stop(store);
    struct bytes bytes = host_read(store->folder, "turbod.db");

    memset(bytes.data + bytes.size / 2, 'x', bytes.size / 2);
    host_write(store->folder, "turbod.db", bytes.data, bytes.size);
    bytes_free(&bytes);
    assert_refused_untouched(store, "damaged");
}

static void add_entries(struct store *store, unsigned count)
{
    while (count--)
        syslog_add(store->database, &(struct syslog_entry){.event = "logon"});
}

static int64_t entries_committed(const struct store *store)
{
    return store_sql(store, "SELECT count(*) FROM syslog");
}

static void changes_are_committed_in_batches_on_the_queue(void **state)
{
    struct store *store = *state;

    add_entries(store, 100);
    assert_int_equal(entries_committed(store), 0);
    inline_queue_run(&store->queue);
    assert_int_equal(entries_committed(store), 100);
    assert_int_equal(store->queue.submitted, 2);
}

/* Returns a connection that keeps the database busy until it is closed. */
static sqlite3 *occupy(const struct store *store)
{
    sqlite3 *other;

    assert_int_equal(sqlite3_open(store->database_path, &other), SQLITE_OK);
    assert_int_equal(sqlite3_exec(other, "BEGIN IMMEDIATE", NULL, NULL, NULL), SQLITE_OK);
    return other;
}

static void a_busy_database_loses_nothing_and_keeps_the_order(void **state)
{
    struct store *store = *state;
    sqlite3 *other = occupy(store);

    stock_set_digest(store->database, "A", 1);
    assert_int_equal(store_flush(store), EBUSY);
    stock_set_digest(store->database, "A", 2);
    sqlite3_close(other);
    VOLUME(store, sync, NULL);
    inline_queue_run(&store->queue);
    assert_int_equal(store_sql(store, "SELECT digest FROM stock"), 2);
    assert_int_equal(collector_count(&store->log, "tried again"), 1);
    assert_int_equal(collector_count(&store->log, "can be written again"), 1);
}

static void closing_commits_what_is_left(void **state)
{
    struct store *store = *state;
    sqlite3 *other = occupy(store);

    add_entries(store, 3);
    inline_queue_run(&store->queue);
    sqlite3_close(other);
    store_stop(store);
    assert_int_equal(entries_committed(store), 3);
}

static void the_backlog_is_bounded_and_its_loss_reported(void **state)
{
    struct store *store = *state;

    add_entries(store, DATABASE_MAX_BACKLOG + 7);
    assert_int_equal(store_flush(store), 0);
    assert_int_equal(entries_committed(store), DATABASE_MAX_BACKLOG);
    assert_int_equal(collector_count(&store->log, "7 changes were lost"), 1);
}

static void a_change_that_cannot_succeed_holds_up_no_other(void **state)
{
    struct store *store = *state;

    add_entries(store, 2);
    database_change(store->database, STATEMENT("INSERT INTO nowhere VALUES (?)", SQL_NUMBER(1)));
    add_entries(store, 1);
    assert_int_equal(store_flush(store), 0);
    assert_int_equal(entries_committed(store), 3);
    assert_int_equal(collector_count(&store->log, "INSERT INTO nowhere"), 1);
}

static void a_stock_digest_outlasts_a_restart(void **state)
{
    struct store *store = *state;
    uint64_t digest;

    stock_set_digest(store->database, "DIR.COM", UINT64_MAX - 1);
    store_restart(store);
    assert_false(stock_get_digest(store->database, "TYPE.COM", &digest));
    assert_true(stock_get_digest(store->database, "DIR.COM", &digest));
    assert_int_equal(digest, UINT64_MAX - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(a_new_database_has_a_version_and_a_write_ahead_log),
        STORE_TEST(a_newer_database_is_refused_untouched),
        STORE_TEST(another_programs_database_is_refused_untouched),
        STORE_TEST(a_file_that_is_no_database_is_refused_untouched),
        STORE_TEST(a_damaged_page_is_refused_untouched),
        STORE_TEST(changes_are_committed_in_batches_on_the_queue),
        STORE_TEST(a_busy_database_loses_nothing_and_keeps_the_order),
        STORE_TEST(closing_commits_what_is_left),
        STORE_TEST(the_backlog_is_bounded_and_its_loss_reported),
        STORE_TEST(a_change_that_cannot_succeed_holds_up_no_other),
        STORE_TEST(a_stock_digest_outlasts_a_restart),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

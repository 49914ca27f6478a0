/* Data folders of other versions, under the real daemon. upgrade/N.sql is version N's database. */
#include "storage/volume.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

/* Of "plugh". */
#define DORAS_HASH "$5$upgrade$nN/vfccksaHxiXVFCCsFEgDVLODXAoYKkdnEoL7BOxB"
#define VERSION_QUERY "PRAGMA user_version"
#define SCHEMA_QUERY                                                                               \
    "SELECT name, replace(replace(sql, ' ', ''), char(10), '') FROM sqlite_master ORDER BY name"

static int add_row(void *answer, int count, char **values, char **names)
{
    (void)names;
    for (int i = 0; i < count; i++) {
        if (values[i])
            bytes_append(answer, values[i], strlen(values[i]));
        bytes_append(answer, "\n", 1);
    }
    return 0;
}

static struct bytes run_sql(const struct daemon *daemon, const char *sql)
{
    char *path = text_of("%s/turbod.db", daemon->folder);
    struct bytes answer = {0};
    sqlite3 *connection;

    assert_int_equal(sqlite3_open(path, &connection), SQLITE_OK);
    sqlite3_busy_timeout(connection, deadline_left_ms(deadline_start()));
    if (sqlite3_exec(connection, sql, add_row, &answer, NULL) != SQLITE_OK)
        fail_because("%s, in: %s", sqlite3_errmsg(connection), sql);
    sqlite3_close(connection);
    free(path);
    return answer;
}

static void change_database(const struct daemon *daemon, const char *sql)
{
    struct bytes answer = run_sql(daemon, sql);

    bytes_free(&answer);
}

static long version_of(const struct daemon *daemon)
{
    struct bytes answer = run_sql(daemon, VERSION_QUERY);
    long version = strtol(answer.data, NULL, 10);

    bytes_free(&answer);
    return version;
}

static void assert_matches(struct bytes text, const char *pattern)
{
    if (bytes_match(text, pattern) < 0)
        fail_because("expected \"%s\", but got: %.*s", pattern, (int)text.size, text.data);
}

static void assert_answers(struct daemon *daemon, const char *const *words, const char *pattern)
{
    struct outcome outcome = daemon_run(daemon, "turboctl", words, NULL);

    assert_matches(outcome.output, pattern);
    outcome_free(&outcome);
}

/* TYPE is a stock command as it came, WHO one that the operator changed, and DUMP is deleted. */
static struct daemon *make_old_folder(long version)
{
    static const char old_command[RECORD_SIZE], exact[RECORD_SIZE] = "12345 and padding";
    struct daemon *daemon = daemon_make();
    char *folder = source_path("tests/server/upgrade"), *name = text_of("%ld.sql", version);
    struct bytes sql = host_read(folder, name);

    change_database(daemon, "PRAGMA journal_mode = WAL");
    change_database(daemon, sql.data);
    assert_int_equal(version_of(daemon), version);
    daemon_configure(daemon, "[system]\nmax_callers = 37");
    daemon_add_account(daemon, "DORA," DORAS_HASH ",8,A");
    host_write(daemon->drives, "A/0/TYPE.COM", old_command, sizeof old_command);
    host_write_text(daemon->drives, "A/0/WHO.COM", "the operator's own");
    host_write_text(daemon->drives, "A/0/NEWS.TXT", "Old news\r\n");
    host_write_text(daemon->drives, "A/8/KEEP.TXT", "Kept\r\n");
    host_write(daemon->drives, "B/8/EXACT.DAT", exact, sizeof exact);
    bytes_free(&sql);
    free(name);
    free(folder);
    return daemon;
}

static void check_as_a_caller(struct daemon *daemon)
{
    struct client *dora = client_connect(daemon);

    client_expect(dora, "Enter User-ID: ");
    client_type(dora, "DORA");
    client_type(dora, "plugh");
    client_expect(dora, "8A}");
    assert_matches(client_run(dora, "TYPE NEWS.TXT"), "Old news");
    client_run(dora, "DELETE KEEP.TXT");
    assert_matches(client_run(dora, "TYPE KEEP.TXT"), "Kept");
    client_hang_up(dora);
}

static void check_as_the_operator(struct daemon *daemon)
{
    assert_answers(daemon, WORDS("log", "--account", "DORA"),
                   "logon +DORA +8 .*192\\.0\\.2\\.7.*logon +DORA +8 .*127\\.0\\.0\\.1");
    assert_answers(daemon, WORDS("log", "--event", "operator"), "user add EMIL");
    assert_answers(daemon, WORDS("get", "8B:EXACT.DAT", "-"), "^12345$");
    assert_answers(daemon, WORDS("get", "WHO.COM", "-"), "^the operator's own$");
    assert_answers(daemon, WORDS("--json", "status"), ": ?37[,\n}]");
    assert_false(host_exists(daemon->drives, "A/0/DUMP.COM"));
}

static void a_folder_of_each_earlier_version_opens_whole(void **state)
{
    daemon_start(*state);
    daemon_stop(*state);

    long newest = version_of(*state);
    struct bytes schema = run_sql(*state, SCHEMA_QUERY);

    assert_true(newest > 1);
    for (long version = 1; version < newest; version++) {
        struct daemon *old = make_old_folder(version);

        /* The second start finds what the first one has saved. */
        for (int start = 0; start < 2; start++) {
            check_as_a_caller(old);
            check_as_the_operator(old);
            daemon_stop(old);
        }

        struct bytes upgraded = run_sql(old, SCHEMA_QUERY);

        assert_int_equal(version_of(old), newest);
        assert_string_equal(upgraded.data, schema.data);
        bytes_free(&upgraded);
        daemon_free(old);
    }
    bytes_free(&schema);
}

/* Every name, and each file's time and contents. SQLite's index of its log holds no data. */
static struct outcome survey(const struct daemon *daemon)
{
    return program_capture(WORDS("find", daemon->folder, "-type", "d", "-print", "-o", "!", "-name",
                                 "turbod.db-shm", "-printf", "%m %T@ ", "-exec", "cksum", "{}",
                                 "+"),
                           NULL);
}

static void assert_refused_untouched(struct daemon *daemon, const char *message)
{
    const char *const *modes[] = {WORDS("--listen", "127.0.0.1:0"), WORDS("--init"),
                                  WORDS("--exec", "DIR"), NULL};
    struct outcome before = survey(daemon);

    assert_matches(before.output, "turbod\\.db");
    for (size_t i = 0; modes[i]; i++) {
        struct outcome refusal = daemon_run(daemon, "turbod", modes[i], NULL);
        struct outcome after = survey(daemon);

        assert_int_equal(refusal.code, 1);
        assert_matches(refusal.errors, message);
        assert_string_equal(after.output.data, before.output.data);
        outcome_free(&after);
        outcome_free(&refusal);
    }
    outcome_free(&before);
}

/* It lacks things that a start would otherwise supply. */
static void a_newer_folder_is_refused_untouched(void **state)
{
    struct daemon *daemon = *state;

    daemon_start(daemon);
    daemon_stop(daemon);

    char *sql = text_of(VERSION_QUERY " = %ld", version_of(daemon) + 1);

    change_database(daemon, sql);
    host_remove(daemon->folder, "turbod.conf");
    host_remove(daemon->drives, "A/0/LOGON.COM");
    host_remove(daemon->drives, "A/31/USERID.SYS");
    assert_refused_untouched(daemon, "from a newer turbod.*upgrade turbod");
    free(sql);
}

/* Its version is only in the write-ahead log. */
static void a_newer_folder_left_by_a_crash_is_refused_untouched(void **state)
{
    struct daemon *daemon = *state;

    daemon_start(daemon);
    change_database(daemon, VERSION_QUERY " = 999");
    daemon_kill(daemon);
    host_remove(daemon->folder, "admin.sock");
    assert_true(host_exists(daemon->folder, "turbod.db-wal"));
    assert_refused_untouched(daemon, "from a newer turbod \\(version 999");
}

/* The last step fails, since the table has that column already. */
static void an_upgrade_that_fails_leaves_the_old_version(void **state)
{
    struct daemon *old = make_old_folder(1);

    (void)state;
    change_database(old, "ALTER TABLE files ADD extra TEXT");
    assert_refused_untouched(old, "cannot set up the database");
    assert_int_equal(version_of(old), 1);
    daemon_free(old);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(a_folder_of_each_earlier_version_opens_whole),
        DAEMON_TEST(a_newer_folder_is_refused_untouched),
        DAEMON_TEST(a_newer_folder_left_by_a_crash_is_refused_untouched),
        cmocka_unit_test(an_upgrade_that_fails_leaves_the_old_version),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

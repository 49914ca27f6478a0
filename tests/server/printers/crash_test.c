/* Kills the daemon while two callers spool and it prints, and then accounts for every job. */
#include "storage/base/alloc.h"
#include "storage/print_store.h"
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <glob.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    KILLS = 16,
    CALLERS = 2,
    JOBS_EACH = 6,
    JOBS_PER_KILL = CALLERS * JOBS_EACH,
    JOBS = KILLS * JOBS_PER_KILL,
    LONGEST_FUSE_US = 6000,
    LINES = 1000, /* That REPORT lists for a word. */
    LINE_LENGTH = sizeof "JOB00000010\n" - 1,
};

struct tally {
    bool promised[JOBS]; /* Its caller was told that it is queued. */
    unsigned printed[JOBS];
};

static void run_and_kill(struct daemon *daemon, unsigned first, struct tally *tally, unsigned *seed)
{
    struct client *callers[CALLERS] = {client_log_on(daemon, "ALICE"),
                                       client_log_on(daemon, "BOB")};
    unsigned awaited = (unsigned)rand_r(seed) % JOBS_PER_KILL;

    for (unsigned i = 0; i < CALLERS; i++) {
        client_type(callers[i], "REPORT");
        client_expect(callers[i], "Ready");
    }
    for (unsigned i = 0; i < JOBS_PER_KILL; i++) {
        char *keys = text_of("JOB%07u\r\r", first + i);

        client_send(callers[i % CALLERS], keys, strlen(keys));
        free(keys);
    }
    for (unsigned i = 0; i < awaited; i++) {
        client_expect(callers[i % CALLERS], "Queued");
        tally->promised[first + i] = true;
    }
    usleep((unsigned)rand_r(seed) % LONGEST_FUSE_US);
    daemon_kill(daemon);
    for (unsigned i = 0; i < CALLERS; i++)
        client_hang_up(callers[i]);
}

/* Returns the number of the job, which must be whole. */
static unsigned read_job(const char *path)
{
    struct bytes file = host_read("", path);
    char line[2 * LINE_LENGTH];

    assert_int_equal(file.size, LINES * LINE_LENGTH);

    unsigned number = (unsigned)strtoul(file.data + strlen("JOB"), NULL, 10) / 10;

    assert_in_range(number, 0, JOBS - 1);
    for (size_t i = 0; i < LINES; i++) {
        snprintf(line, sizeof line, "JOB%07u%zu\n", number, i % 8);
        assert_memory_equal(file.data + i * LINE_LENGTH, line, LINE_LENGTH);
    }
    bytes_free(&file);
    return number;
}

/* Hidden files count too, so a draft that is left behind fails. Returns how many there are. */
static unsigned read_printed(const struct daemon *daemon, struct tally *tally)
{
    char *pattern = text_of("%s/printers/A/*[0-9]*", daemon->folder);
    glob_t found;

    assert_int_equal(glob(pattern, GLOB_PERIOD, NULL, &found), 0);

    unsigned count = found.gl_pathc;

    for (unsigned i = 0; i < count; i++) {
        assert_null(strstr(found.gl_pathv[i], ".part"));
        tally->printed[read_job(found.gl_pathv[i])]++;
    }
    globfree(&found);
    free(pattern);
    return count;
}

static unsigned ask_database(const struct daemon *daemon, const char *query, int value)
{
    char *path = text_of("%s/turbod.db", daemon->folder);
    sqlite3 *database;
    sqlite3_stmt *row;

    assert_int_equal(sqlite3_open(path, &database), SQLITE_OK);
    assert_int_equal(sqlite3_prepare_v2(database, query, -1, &row, NULL), SQLITE_OK);
    sqlite3_bind_int(row, 1, value);
    assert_int_equal(sqlite3_step(row), SQLITE_ROW);

    unsigned answer = sqlite3_column_int(row, 0);

    sqlite3_finalize(row);
    sqlite3_close(database);
    free(path);
    return answer;
}

static void no_job_is_lost_and_only_the_one_in_progress_prints_again(void **state)
{
    struct daemon *daemon = *state;
    char *report = build_path("tests/server/printers/guests/report.com");
    struct tally tally = {0};
    unsigned seed = 1982, distinct = 0;

    host_copy_in(daemon->drives, "A/5/REPORT.COM", report);
    host_copy_in(daemon->drives, "A/6/REPORT.COM", report);
    free(report);
    for (unsigned first = 0; first < JOBS; first += JOBS_PER_KILL)
        run_and_kill(daemon, first, &tally, &seed);

    struct outcome rest = daemon_run(daemon, "turbod", WORDS("--exec", "USER"), NULL);
    unsigned files = read_printed(daemon, &tally);
    unsigned made = ask_database(daemon, "SELECT max(id) FROM print_jobs", 0);
    unsigned held = ask_database(
        daemon, "SELECT count(*) FROM print_jobs WHERE state = ? AND note LIKE 'incomplete%'",
        PRINT_HELD);

    outcome_free(&rest);
    for (unsigned i = 0; i < JOBS; i++) {
        if (tally.promised[i] && !tally.printed[i])
            fail_because("job %u was queued, and is lost", i);
        distinct += tally.printed[i] > 0;
    }
    print_message("%u jobs: %u printed, %u of them again, %u incomplete\n", made, distinct,
                  files - distinct, held);
    assert_int_equal(distinct + held, made);
    assert_in_range(files - distinct, 0, KILLS);
    assert_in_range(held, 0, KILLS * CALLERS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(no_job_is_lost_and_only_the_one_in_progress_prints_again),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A backup is taken from one daemon, and started as another. */
#include "admin/backup/mirror.h"
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/support/files.h"
#include "tests/system/guests/ledger.h"
#include "tests/system/office.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    MOVERS = 8,
    BACKUPS = 5,
};

/* A daemon whose folder is there, and empty. */
static struct daemon *vacant_daemon(void)
{
    struct daemon *daemon = daemon_make();

    assert_true(mirror_remove(daemon->folder, false));
    return daemon;
}

static struct daemon *back_up(struct daemon *original, const char *shown)
{
    struct daemon *copy = vacant_daemon();

    assert_answers(original, WORDS("--json", "backup", copy->folder), NULL, 0, shown);
    return copy;
}

/* The balances must add up to nothing. Returns the number of writes, as far as 16 bits go. */
static unsigned audit(struct daemon *daemon)
{
    struct outcome got = daemon_run(daemon, "turboctl", WORDS("get", "5:LEDGER.DAT", "-"), NULL);
    const struct ledger_page *pages = (const struct ledger_page *)got.output.data;
    uint16_t total = 0, writes = 0;

    assert_int_equal(got.output.size, LEDGER_PAGES * sizeof *pages);
    for (int page = 0; page < LEDGER_PAGES; page++) {
        total += pages[page].updates[0][0] | pages[page].updates[0][1] << 8;
        writes += pages[page].updates[1][0] | pages[page].updates[1][1] << 8;
    }
    outcome_free(&got);
    assert_int_equal(total, 0);
    assert_int_equal(writes % 2, 0);
    return writes;
}

static struct client *start_mover(struct daemon *daemon, int number)
{
    struct client *mover = client_log_on(daemon, "ALICE");
    char *command = text_of("MOVER %d", number);

    client_type(mover, command);
    client_expect(mover, command);
    free(command);
    return mover;
}

static void finish_mover(struct client *mover)
{
    client_type(mover, "");
    client_expect(mover, "finished");
    client_expect_prompt(mover);
    client_hang_up(mover);
}

static void a_backup_under_locked_updates_starts_with_exact_totals(void **state)
{
    struct daemon *daemon = *state;
    struct client *movers[MOVERS];
    char *program = build_path("tests/admin/guests/mover.com");
    unsigned writes = 0;

    host_copy_in(daemon->drives, "A/5/MOVER.COM", program);
    for (int i = 0; i < MOVERS; i++)
        movers[i] = start_mover(daemon, i);
    for (int i = 0; i < BACKUPS; i++) {
        struct daemon *copy = back_up(daemon, "\"settled\": true");

        daemon_start(copy);
        writes |= audit(copy);
        finish_mover(start_mover(copy, 0));
        audit(copy);
        assert_answers(copy, WORDS("log", "--event", "logon"), NULL, 0, "ALICE");
        daemon_free(copy);
    }
    assert_int_not_equal(writes, 0);
    for (int i = 0; i < MOVERS; i++)
        finish_mover(movers[i]);
    audit(daemon);
    free(program);
}

static void a_lock_that_is_never_given_up_is_reported(void **state)
{
    struct client *holder = office_get_stuck(*state, "READ", 0);

    daemon_free(back_up(*state, "\"settled\": false"));
    client_hang_up(holder);
}

static void arrange_elsewhere(struct daemon *daemon, const char *elsewhere)
{
    char *config = text_of("[Drive c:]\n path = \"%s/c\"\n[printer A]\ndevice = text %s/paper\n"
                           "[printer B]\ndevice = command cat >>%s/paper/b",
                           elsewhere, elsewhere, elsewhere);

    daemon_configure(daemon, config);
    free(config);
    host_write_text(elsewhere, "c/0/C.TXT", "on c");
    host_write_text(elsewhere, "e/0/E.TXT", "on e");
    host_write_text(elsewhere, "f/0/F.TXT", "on f");
    assert_int_equal(chdir(elsewhere), 0);

    char *folder = text_of("%s/f", elsewhere), *link = text_of("%s/F", daemon->drives);

    assert_int_equal(symlink(folder, link), 0);
    free(folder);
    free(link);
    daemon_start(daemon);
    assert_answers(daemon, WORDS("image", "create", "d.img"), NULL, 0, "");
    assert_answers(daemon, WORDS("mount", "D:", "d.img"), NULL, 0, "");
    assert_answers(daemon, WORDS("mount", "E:", "e"), NULL, 0, "");
    assert_answers(daemon, WORDS("put", "-", "D:D.TXT"), "on d", 0, "");
    assert_answers(daemon, WORDS("run", "SET E:E.TXT ;+R"), NULL, 0, "");
    assert_answers(daemon, WORDS("printer", "stop", "A"), NULL, 0, "");
    assert_answers(daemon, WORDS("run", "QUEUE C:C.TXT"), NULL, 0, "");
}

static void a_backup_holds_every_drive_and_needs_nothing_of_the_original(void **state)
{
    char *elsewhere = temp_folder_make();

    arrange_elsewhere(*state, elsewhere);

    struct daemon *copy = back_up(*state, "\"left_out\": 0");

    daemon_stop(*state);
    assert_true(mirror_remove(elsewhere, false));
    daemon_start(copy);
    assert_answers(copy, WORDS("get", "C:C.TXT", "-"), NULL, 0, "on c");
    assert_answers(copy, WORDS("get", "D:D.TXT", "-"), NULL, 0, "on d");
    assert_answers(copy, WORDS("get", "F:F.TXT", "-"), NULL, 0, "on f");
    assert_answers(copy, WORDS("put", "-", "E:E.TXT"), "x", 1, "read-only");
    assert_answers(copy, WORDS("printer", "go", "A"), NULL, 0, "");
    ctl_await(copy, WORDS("queue", "list", "--all"), "\n1 +A +done");
    ctl_await(copy, WORDS("printer", "list"), "\nB +B +stopped");
    assert_int_equal(rmdir(elsewhere), 0);
    daemon_free(copy);
    free(elsewhere);
}

static void what_was_ejected_to_make_way_is_in_the_backup_too(void **state)
{
    struct daemon *daemon = *state;

    assert_int_equal(chdir(daemon->folder), 0);
    host_write_text("drives", "B/5/B.TXT", "b");
    host_write_text("drives", "C/5/C.TXT", "c");
    host_write_text("drives", "B.img", "an image that is not mounted");
    host_write_text("other", "5/O.TXT", "o");
    daemon_start(daemon);
    assert_answers(daemon, WORDS("image", "create", "floppy"), NULL, 0, "");
    assert_answers(daemon, WORDS("eject", "B:"), NULL, 0, "");
    assert_answers(daemon, WORDS("eject", "C:"), NULL, 0, "");
    assert_answers(daemon, WORDS("mount", "B:", "floppy"), NULL, 0, "");
    assert_answers(daemon, WORDS("mount", "C:", "other"), NULL, 0, "");

    struct daemon *copy = back_up(daemon, "");

    assert_true(host_exists(copy->drives, "B/5/B.TXT"));
    assert_true(host_exists(copy->drives, "B.img.ejected"));
    assert_true(host_exists(copy->drives, "C.ejected/5/C.TXT"));
    assert_true(host_exists(copy->drives, "C/5/O.TXT"));
    daemon_free(copy);
}

static void folders_that_have_changed_letters_keep_their_own_attributes(void **state)
{
    struct daemon *daemon = *state;

    assert_int_equal(chdir(daemon->drives), 0);
    host_write_text("C", "0/X", "c");
    daemon_start(daemon);
    assert_answers(daemon, WORDS("put", "-", "B:X", "--attributes", "256"), "b", 0, "");
    assert_answers(daemon, WORDS("eject", "B:"), NULL, 0, "");
    assert_answers(daemon, WORDS("eject", "C:"), NULL, 0, "");
    assert_answers(daemon, WORDS("mount", "B:", "C"), NULL, 0, "");
    assert_answers(daemon, WORDS("mount", "C:", "B"), NULL, 0, "");

    struct daemon *copy = back_up(daemon, "");

    daemon_start(copy);
    assert_answers(copy, WORDS("put", "-", "B:X"), "new", 0, "");
    assert_answers(copy, WORDS("put", "-", "C:X"), "new", 1, "read-only");
    daemon_free(copy);
}

static void a_folder_that_will_not_do_is_left_as_it_was(void **state)
{
    struct daemon *daemon = *state;
    char *other = temp_folder_make();

    daemon_start(daemon);
    host_write_text(other, "mine", "x");
    assert_int_equal(chdir(daemon->folder), 0);
    assert_answers(daemon, WORDS("backup", other), NULL, 1, "is not empty");
    assert_true(host_exists(other, "mine") && !host_exists(other, "turbod.conf"));
    assert_answers(daemon, WORDS("backup", "drives/A/copy"), NULL, 1, "inside the data folder");
    assert_false(host_exists(daemon->drives, "A/copy"));
    assert_answers(daemon, WORDS("backup", "turbod.conf"), NULL, 1, "Not a directory");
    assert_answers(daemon, WORDS("backup", "no/such"), NULL, 1, "make that first");
    temp_folder_remove(other);
}

static void a_backup_that_fails_leaves_nothing_behind(void **state)
{
    struct daemon *daemon = *state, *copy = vacant_daemon();

    daemon_start(daemon);
    assert_int_equal(chdir(daemon->drives), 0);
    assert_int_equal(rename("B", "../gone"), 0);
    assert_answers(daemon, WORDS("backup", copy->folder), NULL, 1, "drives/B: No such file");
    assert_false(host_exists(copy->folder, "drives") || host_exists(copy->folder, "turbod.conf"));
    daemon_free(copy);
}

static bool skips_nothing(const struct mirror *mirror, const char *copy, const struct stat *source)
{
    (void)mirror;
    (void)copy;
    (void)source;
    return false;
}

static void a_later_pass_brings_over_every_kind_of_change(void **state)
{
    atomic_bool cancelled = false;
    struct mirror mirror = {.cancelled = &cancelled, .skips = skips_nothing};
    struct stat before;

    assert_int_equal(chdir(((struct daemon *)*state)->folder), 0);
    host_write_text("a", "same-stamp", "old");
    host_write_text("a", "removed/file", "x");
    host_write_text("a", "shortened", "long");
    assert_int_equal(stat("a/same-stamp", &before), 0);
    assert_true(mirror_update(&mirror, "a", "b"));

    mirror.since = time(NULL) - MIRROR_STAMP_SECONDS;
    host_write_text("a", "same-stamp", "new");
    utimensat(AT_FDCWD, "a/same-stamp", (struct timespec[]){before.st_atim, before.st_mtim}, 0);
    assert_true(mirror_remove("a/removed", true));
    host_write_text("a", "shortened", "l");
    host_write_text("a", "added/file", "x");
    assert_true(mirror_update(&mirror, "a", "b"));

    struct outcome diff = program_capture(WORDS("diff", "-r", "a", "b"), NULL);

    assert_string_equal(diff.output.data, "");
    outcome_free(&diff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        OFFICE_TEST(a_backup_under_locked_updates_starts_with_exact_totals),
        OFFICE_TEST(a_lock_that_is_never_given_up_is_reported),
        DAEMON_TEST(a_backup_holds_every_drive_and_needs_nothing_of_the_original),
        DAEMON_TEST(what_was_ejected_to_make_way_is_in_the_backup_too),
        DAEMON_TEST(folders_that_have_changed_letters_keep_their_own_attributes),
        DAEMON_TEST(a_folder_that_will_not_do_is_left_as_it_was),
        DAEMON_TEST(a_backup_that_fails_leaves_nothing_behind),
        DAEMON_TEST(a_later_pass_brings_over_every_kind_of_change),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A data folder that is full, or cannot be written. */
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/faults/load.h"
#include "tests/server/calls.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <unistd.h>

enum {
    SOME_ROOM = 40 * 1024
};

static const char *const files[] = {"B:DATA", "C:DATA"};

/* Puts the data folder on a small file system, which only this process and its children see. */
static void mount_small_disk(struct daemon *daemon)
{
    struct bytes accounts = host_read(daemon->drives, "A/31/USERID.SYS");
    bool mounted = unshare(CLONE_NEWNS) == 0 &&
                   mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0 &&
                   mount("tmpfs", daemon->folder, "tmpfs", 0, "size=16m,mode=700") == 0;

    if (mounted)
        host_write(daemon->drives, "A/31/USERID.SYS", accounts.data, accounts.size);
    bytes_free(&accounts);
    if (!mounted)
        skip_because("cannot mount a tmpfs in a namespace of its own");
    load_prepare(daemon);
}

static int unmount_teardown(void **state)
{
    struct daemon *daemon = *state;

    daemon_stop(daemon);
    umount2(daemon->folder, MNT_DETACH);
    return daemon_teardown(state);
}

#define MOUNT_TEST(test) cmocka_unit_test_setup_teardown(test, daemon_setup, unmount_teardown)

/* Fills the disk but for `room` bytes. */
static void leave_room(const struct daemon *daemon, off_t room)
{
    static const char block[4096];
    char *path = text_of("%s/ballast", daemon->folder);
    int ballast = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);

    while (write(ballast, block, sizeof block) > 0)
        continue;
    assert_int_equal(errno, ENOSPC);
    assert_int_equal(ftruncate(ballast, lseek(ballast, 0, SEEK_END) - room), 0);
    close(ballast);
    free(path);
}

static void assert_start_fails(struct daemon *daemon, const char *pattern)
{
    struct outcome start = daemon_run(daemon, "turbod", WORDS("--listen", "127.0.0.1:0"), NULL);

    if (start.code != 1 || bytes_match(start.errors, pattern) < 0)
        fail_because("expected 1 and \"%s\", but got %d and:\n%s", pattern, start.code,
                     start.errors.data);
    outcome_free(&start);
}

static void a_full_disk_stops_a_writer_with_all_that_it_wrote(void **state)
{
    struct daemon *daemon = *state;

    mount_small_disk(daemon);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        struct client *scribe = guest_log_on(daemon);
        char *command = text_of("SCRIBE %s", files[i]);

        ctl_await(daemon, WORDS("log"), "logon");
        leave_room(daemon, SOME_ROOM);
        assert_true(bytes_match(client_run(scribe, command), "\\+error 2") >= 0);
        assert_int_equal(scribe_writes_stored(daemon, files[i]), scribe_writes_seen(scribe));
        host_remove(daemon->folder, "ballast");
        assert_scribe_works(daemon, files[i]);
        client_hang_up(scribe);
        free(command);
    }
    expect_logged(daemon, "drives/B[^\n]*No space left.*c\\.dsk[^\n]*No space left");
}

/* While nothing can be written, callers come and go, and what would be replaced stays. */
static void assert_changes_are_refused(struct daemon *daemon, const char *cause)
{
    assert_answers(daemon, WORDS("put", "-", "5B:NOTE"), "new", 1, cause);
    assert_answers(daemon, WORDS("get", "5B:NOTE", "-"), NULL, 0, "old");
    assert_answers(daemon, WORDS("user", "add", "ANN"), TEST_PASSWORD, 1, "log says why");
    expect_logged(daemon, "USERID.SYS");
    client_hang_up(client_log_on(daemon, "BOB"));
}

static void assert_changes_are_taken(struct daemon *daemon)
{
    assert_answers(daemon, WORDS("put", "-", "5B:NOTE"), "new", 0, "");
    assert_answers(daemon, WORDS("user", "add", "ANN"), TEST_PASSWORD, 0, "ANN");
    client_hang_up(client_log_on(daemon, "ANN"));
    ctl_await(daemon, WORDS("log", "--account", "BOB"), "logon.*dropped");
    assert_database_sound(daemon);
}

static void a_full_disk_loses_no_account_file_or_log_entry(void **state)
{
    struct daemon *daemon = *state;

    mount_small_disk(daemon);
    host_write_text(daemon->drives, "B/5/NOTE", "old");
    daemon_start(daemon);
    leave_room(daemon, 0);
    assert_changes_are_refused(daemon, "full");
    expect_logged(daemon, "turbod.db: [^\n]*full[^\n]*make room");
    host_remove(daemon->folder, "ballast");
    expect_logged(daemon, "can be written again");
    assert_changes_are_taken(daemon);
}

/* Each start gets a little further. */
static void a_first_start_on_a_full_disk_is_completed_by_a_later_one(void **state)
{
    struct daemon *daemon = *state;

    mount_small_disk(daemon);
    for (off_t room = 0; room <= 3 * (off_t)SOME_ROOM; room += SOME_ROOM / 2) {
        leave_room(daemon, room);

        struct outcome start = daemon_run(daemon, "turbod", WORDS("--init"), NULL);

        if (bytes_match(start.errors, "No space left|disk is full") < 0)
            fail_because("with room for %ld bytes it said:\n%s", (long)room, start.errors.data);
        outcome_free(&start);
    }
    host_remove(daemon->folder, "ballast");
    assert_scribe_works(daemon, files[0]);
    assert_answers(daemon, WORDS("run", "DIR"), NULL, 0, "TYPE");
    assert_database_sound(daemon);
}

static void remount(const struct daemon *daemon, unsigned long flags)
{
    assert_int_equal(mount("none", daemon->folder, NULL, MS_REMOUNT | flags, NULL), 0);
}

static void a_read_only_file_system_is_refused_at_the_start(void **state)
{
    struct daemon *daemon = *state;

    mount_small_disk(daemon);
    remount(daemon, MS_RDONLY);
    assert_start_fails(daemon, "Read-only file system");
    remount(daemon, 0);
    assert_scribe_works(daemon, files[0]);
    daemon_stop(daemon);
    remount(daemon, MS_RDONLY);
    assert_start_fails(daemon, "turbod.db: the database is read-only");
    remount(daemon, 0);
    daemon_start(daemon);
    assert_true(scribe_writes_stored(daemon, files[0]) > 0);
}

static void change_modes(const struct daemon *daemon, const char *change)
{
    struct outcome outcome = program_capture(
        WORDS("find", daemon->folder, "!", "-type", "s", "-exec", "chmod", change, "{}", "+"),
        NULL);

    assert_int_equal(outcome.code, 0);
    outcome_free(&outcome);
}

/* Root ignores a file's mode, unless its program is started without that capability. */
static void a_folder_that_turns_read_only_can_be_read_and_recovers(void **state)
{
    struct daemon *daemon = *state;

    if (geteuid() == 0 && prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE) != 0)
        skip_because("cannot make root heed a file's mode");
    host_write_text(daemon->drives, "B/5/NOTE", "old");
    daemon_start(daemon);
    change_modes(daemon, "u-w");
    assert_changes_are_refused(daemon, "read-only");
    change_modes(daemon, "u+w");
    assert_changes_are_taken(daemon);
    daemon_stop(daemon);
    change_modes(daemon, "u-w");
    assert_start_fails(daemon, "turbod.db: the database is read-only");
    change_modes(daemon, "u+w");
    assert_scribe_works(daemon, files[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        MOUNT_TEST(a_full_disk_stops_a_writer_with_all_that_it_wrote),
        MOUNT_TEST(a_full_disk_loses_no_account_file_or_log_entry),
        MOUNT_TEST(a_first_start_on_a_full_disk_is_completed_by_a_later_one),
        MOUNT_TEST(a_read_only_file_system_is_refused_at_the_start),
        LOAD_TEST(a_folder_that_turns_read_only_can_be_read_and_recovers),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

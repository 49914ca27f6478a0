/* A folder when the host runs short of space or descriptors, or a program floods it. */
#include "storage/folder/cache.h"
#include "storage/statement.h"
#include "tests/storage/store.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    MANY_FILES = 2 * CACHE_MAX_FILES + 50,
    FEW_DESCRIPTORS = 64,
    DESCRIPTORS_SEARCHED = 1024
};

/* Returns the limit that it replaces. */
static rlim_t set_limit(int resource, rlim_t value)
{
    struct rlimit limit;

    assert_int_equal(getrlimit(resource, &limit), 0);
    assert_int_equal(setrlimit(resource, &(struct rlimit){value, limit.rlim_max}), 0);
    return limit.rlim_cur;
}

static const struct file_name *numbered(struct file_name *name, unsigned number)
{
    char text[FILE_NAME_TEXT_SIZE];

    snprintf(text, sizeof text, "F%u", number);
    return parse_name(name, 5, text);
}

static int open_descriptors(void)
{
    int count = 0;

    for (int descriptor = 0; descriptor < DESCRIPTORS_SEARCHED; descriptor++)
        count += fcntl(descriptor, F_GETFD) >= 0;
    return count;
}

static enum volume_status write_with_room_for(struct store *store, rlim_t bytes, uint32_t record)
{
    static const uint8_t zeros[4 * RECORD_SIZE];

    signal(SIGXFSZ, SIG_IGN);
    rlim_t usual = set_limit(RLIMIT_FSIZE, bytes);
    enum volume_status status = VOLUME(store, write, NAME("A"), record, 4, zeros);

    set_limit(RLIMIT_FSIZE, usual);
    return status;
}

static void a_full_disk_leaves_the_file_as_it_was(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "ab");
    assert_int_equal(write_with_room_for(store, 3 * RECORD_SIZE + 9, 1), VOLUME_FULL);
    assert_int_equal(write_with_room_for(store, 3 * RECORD_SIZE + 9, 2), VOLUME_FULL);
    assert_int_equal(info_of(store, NAME("A")).records, 2);
    assert_record(store, NAME("A"), 1, 'b');
    assert_int_equal(store->log.lines, 1);
    assert_ok(put_record(store, NAME("A"), 2, 'c'));
}

static void a_full_disk_leaves_no_padding_behind(void **state)
{
    struct store *store = *state;

    host_write_text(store->folder, "A/5/A", "hello");
    assert_int_equal(write_with_room_for(store, RECORD_SIZE, 1), VOLUME_FULL);
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 5);
}

static void descriptors_are_bounded_and_given_back(void **state)
{
    struct store *store = *state;
    struct file_name name;
    int before = open_descriptors();

    for (unsigned i = 0; i < MANY_FILES; i++)
        put_file(store, numbered(&name, i), "a");
    assert_int_equal(open_descriptors(), before + CACHE_MAX_FILES);
    for (unsigned i = MANY_FILES; i--;) {
        assert_record(store, numbered(&name, i), 0, 'a');
        VOLUME(store, release, &name);
    }
    assert_int_equal(store_sync(store), 0);
    assert_int_equal(open_descriptors(), before);
}

static void files_work_with_no_descriptor_left(void **state)
{
    struct store *store = *state;
    rlim_t usual = set_limit(RLIMIT_NOFILE, FEW_DESCRIPTORS);
    int taken[FEW_DESCRIPTORS], count = 0;

    while ((taken[count] = dup(STDERR_FILENO)) >= 0)
        count++;
    put_file(store, NAME("A"), "a");
    put_file(store, NAME("B"), "b");
    assert_listing(store, 5, "A B ");
    assert_record(store, NAME("A"), 0, 'a');
    VOLUME(store, release, NAME("A"));
    assert_int_equal(dup(STDERR_FILENO), -1);
    assert_ok(put_record(store, NAME("B"), 1, 'c'));
    assert_int_equal(store_sync(store), 0);
    while (count)
        close(taken[--count]);
    set_limit(RLIMIT_NOFILE, usual);
}

static void a_flood_of_attributes_neither_fills_the_queue_nor_is_lost(void **state)
{
    struct store *store = *state;
    struct file_name name;

    for (unsigned i = 0; i < MANY_FILES; i++)
        put_file(store, numbered(&name, i), "");
    for (unsigned i = 0; i < 2 * DATABASE_MAX_BACKLOG; i++)
        set_attributes(store, numbered(&name, i % MANY_FILES), i / MANY_FILES % 2 + 1);
    for (unsigned i = 0; i < MANY_FILES; i++)
        set_attributes(store, numbered(&name, i), ATTRIBUTE_F4);
    assert_true(database_backlog(store->database) <= MANY_FILES);
    assert_int_equal(store_sync(store), 0);
    assert_int_equal(store_sql(store, "SELECT count(*) FROM files WHERE attributes = 8"),
                     MANY_FILES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(a_full_disk_leaves_the_file_as_it_was),
        STORE_TEST(a_full_disk_leaves_no_padding_behind),
        STORE_TEST(descriptors_are_bounded_and_given_back),
        STORE_TEST(files_work_with_no_descriptor_left),
        STORE_TEST(a_flood_of_attributes_neither_fills_the_queue_nor_is_lost),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

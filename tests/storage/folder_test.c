/* What is special to a folder: the host's names, and the host's changes. */
#include "storage/base/alloc.h"
#include "storage/folder.h"
#include "storage/folder/cache.h"
#include "tests/storage/store.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct path {
    char text[1024];
};

static const char *path_in(struct path *path, const struct store *store, const char *name)
{
    snprintf(path->text, sizeof path->text, "%s/%s", store->folder, name);
    return path->text;
}

#define PATH(name) path_in(&(struct path){""}, store, name)

static void drop_record(struct store *store, const char *name, char byte)
{
    char data[RECORD_SIZE];

    memset(data, byte, sizeof data);
    host_write(store->folder, name, data, sizeof data);
}

static void a_write_is_on_the_host_when_it_returns(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("note.txt"), "ab");
    struct bytes bytes = host_read(store->folder, "A/5/NOTE.TXT");

    assert_int_equal(bytes.size, 2 * RECORD_SIZE);
    assert_int_equal(bytes.data[RECORD_SIZE], 'b');
    bytes_free(&bytes);
}

static void a_host_file_in_any_case_is_there_at_once(void **state)
{
    static const char *const paths[] = {"A/5/NOTE.TXT", "A/5/note.txt", "A/5/Note.Txt",
                                        "A/5/NOTE.txt"};
    struct store *store = *state;

    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_false(has_file(store, NAME("NOTE.TXT")));
        drop_record(store, paths[i], 'a');
        assert_record(store, NAME("NOTE.TXT"), 0, 'a');
        assert_int_equal(VOLUME(store, create, NAME("NOTE.TXT")), VOLUME_EXISTS);
        assert_ok(VOLUME(store, remove, NAME("NOTE.TXT")));
        assert_false(host_exists(store->folder, paths[i]));
    }
}

static void a_replaced_file_keeps_its_spelling_and_mode(void **state)
{
    struct store *store = *state;
    struct stat status;

    drop_record(store, "A/5/Note.txt", 'a');
    assert_int_equal(chmod(PATH("A/5/Note.txt"), S_IRUSR | S_IWUSR), 0);
    put_file(store, NAME("DRAFT"), "b");
    assert_ok(VOLUME(store, rename, NAME("DRAFT"), NAME("NOTE.TXT"), true));
    assert_int_equal(stat(PATH("A/5/Note.txt"), &status), 0);
    assert_int_equal(status.st_mode & ACCESSPERMS, S_IRUSR | S_IWUSR);
    store_restart(store);
    assert_record(store, NAME("NOTE.TXT"), 0, 'b');
}

static void of_names_that_differ_in_case_upper_case_wins(void **state)
{
    struct store *store = *state;

    drop_record(store, "A/5/Note", 'm');
    drop_record(store, "A/5/note", 'l');
    drop_record(store, "A/5/NOTE", 'u');
    assert_listing(store, 5, "NOTE ");
    assert_record(store, NAME("NOTE"), 0, 'u');
    assert_int_equal(collector_count(&store->log, "A/5/NOTE: only one"), 1);
}

static void what_cannot_be_shown_is_logged_once(void **state)
{
    struct store *store = *state;

    drop_record(store, "A/5/far-too-long.text", 'a');
    drop_record(store, "A/5/a.tar.gz", 'a');
    drop_record(store, "A/5/\x1b[2J", 'a');
    drop_record(store, "A/5/FOLDER/A", 'a');
    assert_listing(store, 5, "");
    assert_listing(store, 5, "");
    assert_int_equal(store->log.lines, 4);
    assert_int_equal(collector_count(&store->log, "far-too-long.text: not shown"), 1);
    assert_int_equal(collector_count(&store->log, "\x1b"), 0);
}

static void a_symbolic_link_is_neither_followed_nor_replaced(void **state)
{
    struct store *store = *state;

    drop_record(store, "outside/SECRET", 's');
    put_file(store, NAME("MINE"), "m");
    assert_int_equal(symlink(PATH("outside/SECRET"), PATH("A/5/LINK")), 0);
    assert_false(has_file(store, NAME("LINK")));
    assert_int_equal(put_record(store, NAME("LINK"), 0, 'x'), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, create, NAME("LINK")), VOLUME_EXISTS);
    assert_int_equal(VOLUME(store, rename, NAME("MINE"), NAME("LINK"), true), VOLUME_EXISTS);
    assert_listing(store, 5, "MINE ");
}

static void a_library_that_is_a_link_is_not_followed(void **state)
{
    struct store *store = *state;

    drop_record(store, "outside/SECRET", 's');
    assert_int_equal(symlink(PATH("outside"), PATH("A/5")), 0);
    assert_false(has_file(store, NAME("SECRET")));
    assert_listing(store, 5, "");
    assert_int_equal(VOLUME(store, create, NAME("NEW")), VOLUME_IO_ERROR);
    assert_false(host_exists(store->folder, "outside/NEW"));
    assert_int_equal(collector_count(&store->log, "symbolic link"), 1);
}

static void a_host_fifo_is_not_opened(void **state)
{
    struct store *store = *state;
    uint8_t data[RECORD_SIZE];

    put_file(store, NAME("A"), "");
    assert_int_equal(mkfifo(PATH("A/5/PIPE"), S_IRWXU), 0);
    assert_int_equal(VOLUME(store, read, NAME("PIPE"), 0, &(uint32_t){1}, data), VOLUME_NOT_FOUND);
    assert_listing(store, 5, "A ");
}

static void assert_padded(struct store *store, const struct file_name *name, const char *text)
{
    uint8_t data[RECORD_SIZE], expected[RECORD_SIZE];

    memset(expected, END_OF_TEXT, sizeof expected);
    memcpy(expected, text, strlen(text));
    assert_ok(VOLUME(store, read, name, 0, &(uint32_t){1}, data));
    assert_memory_equal(data, expected, sizeof data);
}

static void a_partial_record_is_padded_and_the_host_file_left_alone(void **state)
{
    struct store *store = *state;

    host_write_text(store->folder, "A/5/A", "hello");
    assert_padded(store, NAME("A"), "hello");
    set_attributes(store, NAME("A"), ATTRIBUTE_GLOBAL);
    assert_int_equal(info_of(store, NAME("A")).records, 1);
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 5);
    host_append(store->folder, "A/5/A", "!", 1);
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 6);
}

static void a_write_past_a_partial_record_keeps_its_padding(void **state)
{
    struct store *store = *state;

    host_write_text(store->folder, "A/5/A", "hel");
    assert_ok(VOLUME(store, truncate, NAME("A"), 1));
    host_append(store->folder, "A/5/A", "lo", 2);
    assert_ok(put_record(store, NAME("A"), 2, 'c'));
    assert_padded(store, NAME("A"), "hello");
    assert_record(store, NAME("A"), 1, 0);
    assert_record(store, NAME("A"), 2, 'c');
}

static size_t host_size_with_count(struct store *store, uint8_t count)
{
    assert_ok(VOLUME(store, set_info, NAME("A"), &(struct file_info){.last_record_bytes = count}));
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, count);
    struct bytes bytes = host_read(store->folder, "A/5/A");
    size_t size = bytes.size;

    bytes_free(&bytes);
    return size;
}

static void a_byte_count_shortens_the_host_file_only_by_padding(void **state)
{
    struct store *store = *state;
    uint8_t data[RECORD_SIZE];

    memset(data, END_OF_TEXT, sizeof data);
    memcpy(data, "hello", 5);
    put_file(store, NAME("A"), "");
    assert_ok(VOLUME(store, write, NAME("A"), 0, 1, data));
    assert_int_equal(host_size_with_count(store, 4), RECORD_SIZE);
    assert_int_equal(host_size_with_count(store, 200), RECORD_SIZE);
    assert_int_equal(host_size_with_count(store, 5), 5);
    assert_int_equal(host_size_with_count(store, 9), 5);
    assert_padded(store, NAME("A"), "hello");
}

static void a_partial_record_can_be_overwritten(void **state)
{
    struct store *store = *state;

    host_write_text(store->folder, "A/5/A", "hello");
    assert_ok(put_record(store, NAME("A"), 0, 'x'));
    assert_record(store, NAME("A"), 0, 'x');
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 0);
}

static void a_file_replaced_from_the_host_is_noticed_and_keeps_its_attributes(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "aa");
    set_attributes(store, NAME("A"), ATTRIBUTE_GLOBAL);
    drop_record(store, "new", 'b');
    assert_int_equal(rename(PATH("new"), PATH("A/5/A")), 0);
    assert_int_equal(info_of(store, NAME("A")).records, 1);
    assert_int_equal(info_of(store, NAME("A")).attributes, ATTRIBUTE_GLOBAL);
    assert_record(store, NAME("A"), 0, 'b');
}

static void a_library_removed_from_the_host_can_be_made_again(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    set_attributes(store, NAME("A"), ATTRIBUTE_READ_ONLY);
    host_remove(store->folder, "A/5");
    assert_false(has_file(store, NAME("A")));
    put_file(store, NAME("A"), "b");
    assert_true(host_exists(store->folder, "A/5/A"));
    assert_int_equal(info_of(store, NAME("A")).attributes, 0);
}

static void a_host_file_beyond_134_megabytes_is_cut_short_with_a_warning(void **state)
{
    struct store *store = *state;
    uint8_t data[RECORD_SIZE];

    drop_record(store, "A/5/BIG", 'a');
    assert_int_equal(truncate(PATH("A/5/BIG"), (off_t)FILE_MAX_RECORDS * RECORD_SIZE + 1), 0);
    assert_int_equal(info_of(store, NAME("BIG")).records, FILE_MAX_RECORDS);
    assert_int_equal(VOLUME(store, read, NAME("BIG"), FILE_MAX_RECORDS, &(uint32_t){1}, data),
                     VOLUME_UNWRITTEN);
    assert_int_equal(collector_count(&store->log, "first 134 MB"), 1);
}

static void once_time_stamps_are_trusted_host_changes_are_still_noticed(void **state)
{
    struct store *store = *state;
    struct deadline deadline = deadline_start();

    drop_record(store, "A/5/Old", 'a');
    while (!info_of(store, NAME("OLD")).version)
        assert_true(deadline_pause(deadline));
    uint64_t version = info_of(store, NAME("OLD")).version;

    assert_int_equal(info_of(store, NAME("OLD")).version, version);
    drop_record(store, "A/5/Old", 'b');
    assert_int_not_equal(info_of(store, NAME("OLD")).version, version);
    drop_record(store, "A/5/New", 'c');
    assert_record(store, NAME("NEW"), 0, 'c');
}

static void a_missing_folder_is_refused_by_name(void **state)
{
    struct store *store = *state;

    assert_null(folder_open(&(struct folder_options){PATH("nowhere"), "B", store->database,
                                                     &store->queue.queue, &store->log.reporter}));
    assert_int_equal(collector_count(&store->log, "nowhere: cannot open the folder of drive B"), 1);
}

static void the_first_change_to_an_old_file_records_its_creation(void **state)
{
    enum {
        LONG_AGO = 500000000
    };
    struct store *store = *state;

    drop_record(store, "A/5/A", 'a');
    assert_int_equal(
        utimensat(AT_FDCWD, PATH("A/5/A"), (struct timespec[]){{LONG_AGO, 0}, {LONG_AGO, 0}}, 0),
        0);
    assert_ok(put_record(store, NAME("A"), 0, 'c'));
    store_restart(store);
    assert_int_equal(info_of(store, NAME("A")).stamps.created, LONG_AGO);
    assert_true(info_of(store, NAME("A")).stamps.updated > LONG_AGO);
}

static void stamps_and_extra_bytes_last_as_long_as_the_file(void **state)
{
    struct store *store = *state;
    struct file_info info = {.stamps = {1000, 2000, 3000}, .extra = {0, 0xff, [15] = 0x5a}};

    put_file(store, NAME("A"), "ab");
    assert_ok(VOLUME(store, set_info, NAME("A"), &info));
    assert_ok(VOLUME(store, set_stamps, NAME("A"), &info.stamps));
    assert_int_equal(info_of(store, NAME("A")).stamps.updated, 2000);
    assert_ok(VOLUME(store, truncate, NAME("A"), 1));
    assert_ok(VOLUME(store, rename, NAME("A"), NAME("B"), false));
    store_restart(store);
    struct file_info kept = info_of(store, NAME("B"));

    assert_memory_equal(kept.extra, info.extra, FILE_EXTRA_SIZE);
    assert_int_equal(kept.stamps.created, 1000);
    assert_int_equal(kept.stamps.archived, 3000);
    assert_ok(VOLUME(store, remove, NAME("B")));
    store_flush(store);
    assert_int_equal(store_sql(store, "SELECT count(*) FROM files"), 0);
}

static unsigned deleted_but_open(int first)
{
    unsigned count = 0;
    struct stat status;

    for (int descriptor = first; descriptor < first + CACHE_MAX_FILES; descriptor++)
        count += fstat(descriptor, &status) == 0 && status.st_nlink == 0;
    return count;
}

static void a_large_file_loses_its_name_at_once_and_is_freed_by_the_next_sync(void **state)
{
    struct store *store = *state;
    int lowest_free = dup(STDIN_FILENO);

    close(lowest_free);
    for (unsigned i = 0; i < 2 * CACHE_MAX_DOOMED; i++) {
        put_file(store, NAME("BIG"), "a");
        assert_ok(put_record(store, NAME("BIG"), LARGE_FILE_RECORDS, 'b'));
        assert_ok(VOLUME(store, remove, NAME("BIG")));
        assert_false(host_exists(store->folder, "A/5/BIG"));
    }
    assert_int_equal(deleted_but_open(lowest_free), CACHE_MAX_DOOMED);
    assert_int_equal(store_sync(store), 0);
    assert_int_equal(deleted_but_open(lowest_free), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(a_write_is_on_the_host_when_it_returns),
        STORE_TEST(a_host_file_in_any_case_is_there_at_once),
        STORE_TEST(a_replaced_file_keeps_its_spelling_and_mode),
        STORE_TEST(of_names_that_differ_in_case_upper_case_wins),
        STORE_TEST(what_cannot_be_shown_is_logged_once),
        STORE_TEST(a_symbolic_link_is_neither_followed_nor_replaced),
        STORE_TEST(a_library_that_is_a_link_is_not_followed),
        STORE_TEST(a_host_fifo_is_not_opened),
        STORE_TEST(a_partial_record_is_padded_and_the_host_file_left_alone),
        STORE_TEST(a_write_past_a_partial_record_keeps_its_padding),
        STORE_TEST(a_byte_count_shortens_the_host_file_only_by_padding),
        STORE_TEST(a_partial_record_can_be_overwritten),
        STORE_TEST(a_file_replaced_from_the_host_is_noticed_and_keeps_its_attributes),
        STORE_TEST(a_library_removed_from_the_host_can_be_made_again),
        STORE_TEST(a_host_file_beyond_134_megabytes_is_cut_short_with_a_warning),
        STORE_TEST(once_time_stamps_are_trusted_host_changes_are_still_noticed),
        STORE_TEST(a_large_file_loses_its_name_at_once_and_is_freed_by_the_next_sync),
        STORE_TEST(a_missing_folder_is_refused_by_name),
        STORE_TEST(the_first_change_to_an_old_file_records_its_creation),
        STORE_TEST(stamps_and_extra_bytes_last_as_long_as_the_file),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

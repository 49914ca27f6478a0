/* What an image does that a folder does not: blocks, holes, the label and the map. */
#include "storage/base/alloc.h"
#include "tests/storage/image/disk.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum {
    FREE = 241,
    SLOTS = 64,
    FIRST_SLOT = 3,
    BLOCK = 8,
    DIRECTORY_RECORDS = 16,
    DISK_RECORDS = 77 * 26,
};

static void assert_hole(struct store *store, const struct file_name *name, uint32_t record)
{
    uint8_t data[RECORD_SIZE];

    assert_int_equal(VOLUME(store, read, name, record, &(uint32_t){1}, data), VOLUME_UNWRITTEN);
}

static void erase_directory(struct store *store)
{
    for (uint32_t record = 0; record < DIRECTORY_RECORDS; record++)
        assert_ok(put_record(store, NAME("$.DIR"), record, ENTRY_FREE));
}

/* Leaves a disk as CP/M would: no label, and the one file OLD, of record "o", in entry 0. */
static void make_cpm_disk(struct store *store)
{
    put_file(store, NAME("OLD"), "o");
    struct entry entry = entry_at(store, FIRST_SLOT);

    erase_directory(store);
    put_entry(store, 0, entry);
    store_restart(store);
}

static void the_label_and_the_map_look_deleted_to_cpm(void **state)
{
    static const uint8_t label[32] = "\xe5           \0\0\0\xff";
    static const uint8_t map[32] = {0xe5, 0x07, [15] = 0xfe};
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    assert_memory_equal((struct entry[]){entry_at(store, 0)}, label, sizeof label);
    assert_memory_equal((struct entry[]){entry_at(store, 1)}, map, sizeof map);
    for (uint32_t block = 1; block < 112; block++)
        assert_ok(put_record(store, NAME("A"), block * BLOCK, 'a'));
    assert_int_equal(entry_at(store, 1).module, 0xff);
    assert_int_equal(entry_at(store, 1).map[0], 0x03);
}

static void a_disk_that_is_only_read_is_never_changed(void **state)
{
    struct store *store = *state;

    make_cpm_disk(store);
    struct bytes before = host_read(store->folder, IMAGE_FILE);

    assert_listing(store, 5, "OLD ");
    assert_record(store, NAME("OLD"), 0, 'o');
    assert_int_equal(free_blocks(store->volume), FREE - 1);
    assert_int_equal(VOLUME(store, remove, NAME("NONE")), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, create, NAME("OLD")), VOLUME_EXISTS);
    assert_ok(VOLUME(store, truncate, NAME("OLD"), 1));
    assert_int_equal(store_sync(store), 0);
    store_stop(store);
    struct bytes after = host_read(store->folder, IMAGE_FILE);

    assert_memory_equal(before.data, after.data, before.size);
    bytes_free(&before);
    bytes_free(&after);
}

static void the_first_change_moves_entries_to_the_end_for_a_label(void **state)
{
    struct store *store = *state;

    make_cpm_disk(store);
    assert_ok(put_record(store, NAME("OLD"), 1, 'p'));
    assert_true(entry_is_label((struct entry[]){entry_at(store, 0)}));
    assert_int_equal(entry_at(store, SLOTS - 1).records, 2);
    assert_ok(store->volume->disk->reorganize(store->volume));
    assert_int_equal(entry_at(store, FIRST_SLOT).records, 2);
    assert_int_equal(entry_at(store, SLOTS - 1).user, ENTRY_FREE);
    assert_record(store, NAME("OLD"), 0, 'o');
    store_restart(store);
    assert_record(store, NAME("OLD"), 1, 'p');
}

static void a_disk_with_time_stamps_keeps_its_entries_where_they_are(void **state)
{
    struct store *store = *state;

    make_cpm_disk(store);
    put_entry(store, 3, (struct entry){.user = 0x21});
    put_file(store, NAME("NEW"), "n");
    assert_ok(store->volume->disk->reorganize(store->volume));
    assert_memory_equal(entry_at(store, 0).name, "OLD", 3);
    assert_memory_equal(entry_at(store, 1).name, "NEW", 3);
    assert_int_equal(entry_at(store, 3).user, 0x21);
}

static void a_move_cut_short_leaves_one_file(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    put_entry(store, SLOTS - 1, entry_at(store, FIRST_SLOT));
    store_restart(store);
    assert_record(store, NAME("A"), 0, 'a');
    assert_ok(VOLUME(store, remove, NAME("A")));
    store_restart(store);
    assert_listing(store, 5, "");
}

static void rebuilding_the_map_regains_lost_blocks(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("LOST"), "x");
    put_entry(store, FIRST_SLOT, (struct entry){.user = ENTRY_FREE});
    store_restart(store);
    assert_int_equal(free_blocks(store->volume), FREE - 1);
    assert_ok(store->volume->disk->rebuild_map(store->volume));
    store_restart(store);
    assert_int_equal(free_blocks(store->volume), FREE);
}

static void a_block_that_the_map_omits_is_not_given_out_again(void **state)
{
    struct store *store = *state;
    struct entry empty_map = entry_at(store, 1);

    put_file(store, NAME("A"), "a");
    put_entry(store, 1, empty_map);
    put_file(store, NAME("B"), "b");
    assert_record(store, NAME("A"), 0, 'a');
}

static void a_hashed_directory_works_and_keeps_its_flag(void **state)
{
    struct store *store = *state;
    struct entry label = entry_at(store, 0);

    label.extent = 0x80;
    put_entry(store, 0, label);
    put_file(store, NAME("A"), "a");
    assert_ok(store->volume->disk->rebuild_map(store->volume));
    assert_ok(store->volume->disk->reorganize(store->volume));
    assert_record(store, NAME("A"), 0, 'a');
    assert_int_equal(entry_at(store, 0).extent, 0x80);
}

static void a_sparse_file_takes_only_the_blocks_written(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    assert_ok(put_record(store, NAME("A"), 5000, 'z'));
    assert_int_equal(free_blocks(store->volume), FREE - 2);
    assert_hole(store, NAME("A"), BLOCK);
    assert_hole(store, NAME("A"), 3000);
    assert_ok(VOLUME(store, truncate, NAME("A"), 3000));
    store_restart(store);
    assert_int_equal(info_of(store, NAME("A")).records, 3000);
    assert_int_equal(free_blocks(store->volume), FREE - 1);
    assert_hole(store, NAME("A"), 2999);
}

static void nobody_sees_what_a_block_held_before(void **state)
{
    struct store *store = *state;

    put_file(store, NAME_IN(6, "SECRET"), "ssssssss");
    assert_ok(VOLUME(store, remove, NAME_IN(6, "SECRET")));
    put_file(store, NAME("A"), "");
    assert_ok(put_record(store, NAME("A"), 3, 'a'));
    assert_record(store, NAME("A"), 2, 0);
    assert_record(store, NAME("$.DSK"), 2 * 26 + 2 * BLOCK + 7, 0);

    /* CP/M leaves old data beyond a file's end. */
    assert_ok(put_record(store, NAME("$.DSK"), 2 * 26 + 2 * BLOCK + 5, 's'));
    assert_ok(put_record(store, NAME("A"), BLOCK, 'a'));
    assert_record(store, NAME("A"), 5, 0);
}

static void a_write_that_does_not_fit_takes_nothing(void **state)
{
    struct store *store = *state;
    uint8_t *data = allocate((size_t)(FREE + 1) * BLOCK * RECORD_SIZE);

    put_file(store, NAME("A"), "a");
    assert_int_equal(VOLUME(store, write, NAME("A"), 1, FREE * BLOCK, data), VOLUME_FULL);
    assert_int_equal(info_of(store, NAME("A")).records, 1);
    assert_int_equal(free_blocks(store->volume), FREE - 1);
    assert_ok(VOLUME(store, write, NAME("A"), 1, FREE * BLOCK - 1, data));
    assert_int_equal(free_blocks(store->volume), 0);
    free(data);
}

static void a_full_directory_takes_no_file_and_no_extent(void **state)
{
    struct store *store = *state;

    for (unsigned i = FIRST_SLOT; i < SLOTS; i++)
        put_file(store, NAME_IN(i % USER_COUNT, i < USER_COUNT ? "A" : "B"), "");
    assert_int_equal(VOLUME(store, create, NAME("C")), VOLUME_DIRECTORY_FULL);
    assert_int_equal(put_record(store, NAME("A"), 128, 'a'), VOLUME_DIRECTORY_FULL);
    assert_int_equal(free_blocks(store->volume), FREE);
}

static void a_write_that_the_host_refuses_takes_nothing(void **state)
{
    struct store *store = *state;
    struct rlimit usual;

    put_file(store, NAME("A"), "a");
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)3 * 26 * RECORD_SIZE, usual.rlim_max});
    enum volume_status status = put_record(store, NAME("A"), BLOCK, 'b');

    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(status, VOLUME_FULL);
    assert_int_equal(collector_count(&store->log, IMAGE_FILE), 1);
    assert_int_equal(info_of(store, NAME("A")).records, 1);
    assert_int_equal(free_blocks(store->volume), FREE - 1);
}

static void a_raw_write_counts_at_once(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    struct entry entry = entry_at(store, FIRST_SLOT);

    entry.name[0] = 'B';
    put_entry(store, FIRST_SLOT, entry);
    assert_listing(store, 5, "B ");
    assert_ok(put_record(store, NAME("$.DSK"), 2 * 26, ENTRY_FREE));
    assert_listing(store, 5, "");
    assert_int_equal(free_blocks(store->volume), FREE);
}

static void a_directory_spoilt_by_a_raw_write_takes_only_raw_writes(void **state)
{
    struct store *store = *state;

    assert_ok(put_record(store, NAME("$.DIR"), 1, 0));
    assert_int_equal(VOLUME(store, create, NAME("A")), VOLUME_READ_ONLY);
    assert_int_equal(collector_count(&store->log, "directory entry 4"), 1);
    erase_directory(store);
    put_file(store, NAME("A"), "a");
}

static void the_raw_files_neither_grow_nor_go(void **state)
{
    struct store *store = *state;

    assert_int_equal(info_of(store, NAME("$.DIR")).records, DIRECTORY_RECORDS);
    assert_int_equal(info_of(store, NAME("$.DSK")).records, DISK_RECORDS);
    assert_int_equal(put_record(store, NAME("$.DIR"), DIRECTORY_RECORDS, 0), VOLUME_FULL);
    assert_int_equal(put_record(store, NAME("$.DSK"), DISK_RECORDS, 0), VOLUME_FULL);
    assert_int_equal(put_record(store, NAME("$.DSK"), UINT32_MAX, 0), VOLUME_FULL);
    assert_hole(store, NAME("$.DSK"), DISK_RECORDS);
    assert_int_equal(VOLUME(store, create, NAME("$.DSK")), VOLUME_BAD_NAME);
    assert_int_equal(VOLUME(store, remove, NAME("$.DSK")), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, truncate, NAME("$.DSK"), 0), VOLUME_READ_ONLY);
}

static void a_name_that_would_look_like_damage_is_refused(void **state)
{
    struct store *store = *state;

    assert_int_equal(VOLUME(store, create, &(struct file_name){0}), VOLUME_BAD_NAME);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FLOPPY_TEST(the_label_and_the_map_look_deleted_to_cpm),
        FLOPPY_TEST(a_disk_that_is_only_read_is_never_changed),
        FLOPPY_TEST(the_first_change_moves_entries_to_the_end_for_a_label),
        FLOPPY_TEST(a_disk_with_time_stamps_keeps_its_entries_where_they_are),
        FLOPPY_TEST(a_move_cut_short_leaves_one_file),
        FLOPPY_TEST(rebuilding_the_map_regains_lost_blocks),
        FLOPPY_TEST(a_block_that_the_map_omits_is_not_given_out_again),
        FLOPPY_TEST(a_hashed_directory_works_and_keeps_its_flag),
        FLOPPY_TEST(a_sparse_file_takes_only_the_blocks_written),
        FLOPPY_TEST(nobody_sees_what_a_block_held_before),
        FLOPPY_TEST(a_write_that_does_not_fit_takes_nothing),
        FLOPPY_TEST(a_full_directory_takes_no_file_and_no_extent),
        FLOPPY_TEST(a_write_that_the_host_refuses_takes_nothing),
        FLOPPY_TEST(a_raw_write_counts_at_once),
        FLOPPY_TEST(a_directory_spoilt_by_a_raw_write_takes_only_raw_writes),
        FLOPPY_TEST(the_raw_files_neither_grow_nor_go),
        FLOPPY_TEST(a_name_that_would_look_like_damage_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What storage/volume.h promises, held against every kind of volume. */
#include "storage/base/alloc.h"
#include "tests/storage/image/disk.h"

#include <string.h>

static void a_new_file_is_empty_and_cannot_be_made_twice(void **state)
{
    struct store *store = *state;

    assert_false(has_file(store, NAME("A.TXT")));
    assert_ok(VOLUME(store, create, NAME("A.TXT")));
    assert_int_equal(info_of(store, NAME("A.TXT")).records, 0);
    assert_int_equal(info_of(store, NAME("A.TXT")).attributes, 0);
    assert_int_equal(VOLUME(store, create, NAME("A.TXT")), VOLUME_EXISTS);
}

static void every_operation_finds_a_missing_file_missing(void **state)
{
    struct store *store = *state;
    const struct file_name *name = NAME("GONE");
    uint8_t data[RECORD_SIZE];

    put_file(store, name, "a");
    assert_ok(VOLUME(store, remove, name));
    assert_int_equal(VOLUME(store, remove, name), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, rename, name, NAME("B"), true), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, set_info, name, &(struct file_info){0}), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, read, name, 0, &(uint32_t){1}, data), VOLUME_NOT_FOUND);
    assert_int_equal(put_record(store, name, 0, 'a'), VOLUME_NOT_FOUND);
    assert_int_equal(VOLUME(store, truncate, name, 0), VOLUME_NOT_FOUND);
    assert_listing(store, 5, "");
}

static void a_blank_or_wild_name_is_refused(void **state)
{
    static const struct file_name bad[] = {
        {5, "           "}, {5, "        TXT"}, {5, "A?      TXT"}, {USER_COUNT, "A       TXT"}};
    struct store *store = *state;

    put_file(store, NAME("A"), "");
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(VOLUME(store, create, &bad[i]), VOLUME_BAD_NAME);
        assert_int_equal(VOLUME(store, rename, NAME("A"), &bad[i], false), VOLUME_BAD_NAME);
        assert_false(has_file(store, &bad[i]));
    }
}

static void odd_names_are_files_of_their_own(void **state)
{
    static const struct file_name odd[] = {{5, " A      TXT"}, {5, "%61     TXT"},
                                           {5, "../6/A  TXT"}, {5, "A       TXT"},
                                           {5, "A.TXT      "}, {5, "a       TXT"}};
    struct store *store = *state;

    for (size_t i = 0; i < COUNT_OF(odd); i++)
        put_file(store, &odd[i], (char[]){(char)('0' + i), '\0'});
    store_restart(store);
    for (size_t i = 0; i < COUNT_OF(odd); i++)
        assert_record(store, &odd[i], 0, (uint8_t)('0' + i));
    assert_listing(store, 5, " A.TXT %61.TXT ../6/A.TXT A.TXT A.TXT a.TXT ");
    assert_listing(store, 6, "");
}

static void libraries_are_separate_and_listed_in_order(void **state)
{
    struct store *store = *state;

    put_file(store, NAME_IN(31, "Z"), "z");
    put_file(store, NAME_IN(31, "A.B"), "x");
    put_file(store, NAME_IN(31, "AB"), "");
    put_file(store, NAME_IN(0, "A.B"), "y");
    assert_listing(store, 31, "A.B AB Z ");
    assert_listing(store, 0, "A.B ");
    assert_record(store, NAME_IN(31, "A.B"), 0, 'x');
    assert_record(store, NAME_IN(0, "A.B"), 0, 'y');
}

static void a_read_stops_at_the_end_and_never_grows_the_file(void **state)
{
    struct store *store = *state;
    uint8_t data[4][RECORD_SIZE];
    uint32_t count = 4;

    put_file(store, NAME("A"), "abc");
    assert_ok(VOLUME(store, read, NAME("A"), 1, &count, data[0]));
    assert_int_equal(count, 2);
    assert_int_equal(data[1][RECORD_SIZE - 1], 'c');
    assert_int_equal(VOLUME(store, read, NAME("A"), 3, &count, data[0]), VOLUME_UNWRITTEN);
    assert_int_equal(VOLUME(store, read, NAME("A"), UINT32_MAX, &(uint32_t){1}, data[0]),
                     VOLUME_UNWRITTEN);
    assert_int_equal(info_of(store, NAME("A")).records, 3);
}

static void one_write_may_both_replace_and_extend(void **state)
{
    struct store *store = *state;
    uint8_t data[3][RECORD_SIZE];

    for (int i = 0; i < 3; i++)
        memset(data[i], 'x' + i, RECORD_SIZE);
    put_file(store, NAME("A"), "ab");
    assert_ok(VOLUME(store, write, NAME("A"), 1, 3, data[0]));
    for (uint32_t i = 0; i < 4; i++)
        assert_record(store, NAME("A"), i, (uint8_t) "axyz"[i]);
}

static void a_file_reaches_134_megabytes_and_no_further(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("BIG"), "");
    assert_ok(put_record(store, NAME("BIG"), FILE_MAX_RECORDS - 1, 'z'));
    assert_int_equal(put_record(store, NAME("BIG"), FILE_MAX_RECORDS, 'z'), VOLUME_FULL);
    assert_int_equal(put_record(store, NAME("BIG"), UINT32_MAX, 'z'), VOLUME_FULL);
    assert_int_equal(info_of(store, NAME("BIG")).records, FILE_MAX_RECORDS);
    assert_record(store, NAME("BIG"), FILE_MAX_RECORDS - 1, 'z');
}

static void truncation_only_shortens(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "abc");
    assert_ok(VOLUME(store, truncate, NAME("A"), 9));
    assert_int_equal(info_of(store, NAME("A")).records, 3);
    assert_ok(VOLUME(store, truncate, NAME("A"), 1));
    assert_int_equal(info_of(store, NAME("A")).records, 1);
    assert_record(store, NAME("A"), 0, 'a');
}

static void a_rename_keeps_attributes_and_replaces_only_if_asked(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("OLD"), "o");
    put_file(store, NAME("NEW"), "nn");
    set_attributes(store, NAME("OLD"), ATTRIBUTE_GLOBAL);
    set_attributes(store, NAME("NEW"), ATTRIBUTE_F2);
    assert_int_equal(VOLUME(store, rename, NAME("OLD"), NAME("NEW"), false), VOLUME_EXISTS);
    assert_record(store, NAME("NEW"), 0, 'n');
    assert_ok(VOLUME(store, rename, NAME("OLD"), NAME("NEW"), true));
    assert_ok(VOLUME(store, rename, NAME("NEW"), NAME("NEW"), true));
    assert_record(store, NAME("NEW"), 0, 'o');
    assert_int_equal(put_record(store, NAME("OLD"), 0, 'x'), VOLUME_NOT_FOUND);
    store_restart(store);
    assert_listing(store, 5, "NEW ");
    assert_int_equal(info_of(store, NAME("NEW")).attributes, ATTRIBUTE_GLOBAL);
}

static void attributes_outlast_a_restart_but_not_their_file(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    set_attributes(store, NAME("A"), UINT16_MAX);
    store_restart(store);
    assert_int_equal(info_of(store, NAME("A")).attributes, ATTRIBUTES_STORED);
    assert_ok(VOLUME(store, remove, NAME("A")));
    put_file(store, NAME("A"), "");
    store_restart(store);
    assert_int_equal(info_of(store, NAME("A")).attributes, 0);
}

static void the_last_records_length_lasts_until_the_file_grows(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    assert_ok(VOLUME(store, set_info, NAME("A"), &(struct file_info){.last_record_bytes = 7}));
    assert_ok(put_record(store, NAME("A"), 0, 'b'));
    store_restart(store);
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 7);
    assert_ok(put_record(store, NAME("A"), 1, 'b'));
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 0);
    assert_ok(VOLUME(store, truncate, NAME("A"), 1));
    assert_int_equal(info_of(store, NAME("A")).last_record_bytes, 0);
}

static void a_released_file_is_still_there(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    VOLUME(store, release, NAME("A"));
    assert_int_equal(store_sync(store), 0);
    assert_record(store, NAME("A"), 0, 'a');
    assert_ok(put_record(store, NAME("A"), 1, 'b'));
    assert_record(store, NAME("A"), 1, 'b');
}

static void a_sync_is_free_when_nothing_has_changed(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "a");
    assert_int_equal(store_sync(store), 0);
    unsigned jobs = store->queue.submitted;

    assert_true(jobs > 0);
    assert_record(store, NAME("A"), 0, 'a');
    assert_int_equal(store_sync(store), 0);
    assert_int_equal(store->queue.submitted, jobs);
}

static void a_sync_waits_for_the_one_under_way_and_for_later_writes(void **state)
{
    struct store *store = *state;
    struct receipt receipt;

    put_file(store, NAME("A"), "a");
    VOLUME(store, sync, NULL);
    assert_ok(put_record(store, NAME("A"), 1, 'b'));
    VOLUME(store, sync, receipt_start(&receipt));
    assert_false(receipt.complete);
    assert_int_equal(receipt_wait(&receipt, &store->queue), 0);
    assert_int_equal(store->queue.submitted, 2);
}

static void the_geometry_makes_a_valid_disk_parameter_block(void **state)
{
    struct store *store = *state;
    struct volume_geometry disk;

    assert_ok(VOLUME(store, geometry, &disk));
    uint32_t block_records = 1U << disk.block_shift;
    uint32_t track_records = (uint32_t)disk.sectors_per_track << disk.sector_shift;

    assert_in_range(disk.block_shift, 3, 7);
    assert_in_range(disk.blocks, 1, UINT16_MAX);
    assert_int_equal(disk.extent_mask + 1, block_records * (disk.blocks > 256 ? 8 : 16) / 128);
    assert_in_range(disk.directory_blocks, 1, 16);
    assert_true(disk.directory_entries <= disk.directory_blocks * block_records * 4);
    assert_in_range(disk.free_blocks, 1, disk.blocks - disk.directory_blocks);
    assert_true((disk.tracks - disk.reserved_tracks) * track_records >=
                disk.blocks * block_records);
}

static const struct kind {
    const char *name;
    volume_opener *open;
} kinds[] = {
    {"folder", open_folder_volume},
    {"floppy image", open_floppy},
    {"hard disk image", open_hard_disk},
};

static int set_up(void **state)
{
    const struct kind *kind = *state;

    *state = store_new(kind->open);
    return 0;
}

#define TEST(test)                                                                                 \
    cmocka_unit_test_prestate_setup_teardown(test, set_up, store_teardown, (void *)kind)

static int run_on(const struct kind *kind)
{
    const struct CMUnitTest tests[] = {
        TEST(a_new_file_is_empty_and_cannot_be_made_twice),
        TEST(every_operation_finds_a_missing_file_missing),
        TEST(a_blank_or_wild_name_is_refused),
        TEST(odd_names_are_files_of_their_own),
        TEST(libraries_are_separate_and_listed_in_order),
        TEST(a_read_stops_at_the_end_and_never_grows_the_file),
        TEST(one_write_may_both_replace_and_extend),
        TEST(a_file_reaches_134_megabytes_and_no_further),
        TEST(truncation_only_shortens),
        TEST(a_rename_keeps_attributes_and_replaces_only_if_asked),
        TEST(attributes_outlast_a_restart_but_not_their_file),
        TEST(the_last_records_length_lasts_until_the_file_grows),
        TEST(a_released_file_is_still_there),
        TEST(a_sync_is_free_when_nothing_has_changed),
        TEST(a_sync_waits_for_the_one_under_way_and_for_later_writes),
        TEST(the_geometry_makes_a_valid_disk_parameter_block),
    };

    return cmocka_run_group_tests_name(kind->name, tests, NULL, NULL);
}

int main(void)
{
    int failed = 0;

    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        failed += run_on(&kinds[i]);
    return failed;
}

/* The calls that reach below files, on a folder (drive B) and on an ibm-3740 image (drive C). */
#include "tests/kernel/guest_files.h"

enum {
    IMAGE = 2,
    EMPTY = 3,
    TRACKS = 77,
    SECTORS = 26,
    UNUSED = 0xe5,
    YES = 0xff,
    REQUEST = VARIABLE,
};

enum operation {
    READ,
    WRITE,
    DESCRIBE,
    READY,
    FORMAT
};

static int set_up(void **state)
{
    rig_setup(state);
    struct rig *rig = *state;

    kernel_mount(rig->kernel, IMAGE, mount_image(rig, IMAGE, "ibm-3740"));
    put_records(rig, "6C:SECRET", 3, 0);
    return 0;
}

static unsigned physical(struct caller *caller, enum operation operation, unsigned drive,
                         unsigned track, unsigned sector, unsigned sectors)
{
    POKE(caller, REQUEST, operation, drive, WORD(track), WORD(sector), WORD(sectors), WORD(0),
         WORD(BUFFER), WORD(0));
    return t_call(caller, T_PHYSICAL_ACCESS, REQUEST);
}

static unsigned bios_transfer(struct caller *caller, enum bios_entry entry, unsigned drive,
                              unsigned track, unsigned sector)
{
    bios_call(caller, BIOS_SELECT, drive);
    bios_call(caller, BIOS_TRACK, track);
    bios_call(caller, BIOS_SECTOR, bios_call(caller, BIOS_TRANSLATE, sector).hl);
    bios_call(caller, BIOS_DMA, BUFFER);
    return bios_call(caller, entry, 0).a;
}

static void a_disk_describes_itself_to_anybody(void **state)
{
    static const uint8_t standard[] = {26, 0, 3, 7, 0, 242, 0, 63, 0, 0xc0, 0, 0, 0, 2, 0};
    struct caller *alice = agent(*state, ALICE);
    struct registers blocks = t_results(alice, T_ALLOCATION, IMAGE, 0);
    struct registers tracks = t_results(alice, T_PHYSICAL_INFO, IMAGE, 0);

    assert_int_equal(blocks.a, 3);
    assert_int_equal(blocks.bc & 0xff, 2);
    assert_int_equal(blocks.de, 240);
    assert_int_equal(blocks.hl, 243);
    assert_int_equal(tracks.a, 0);
    assert_int_equal(tracks.bc, 2);
    assert_int_equal(tracks.de, TRACKS);
    assert_int_equal(tracks.hl, SECTORS);
    unsigned header = bios_call(alice, BIOS_SELECT, IMAGE).hl;

    assert_memory_equal(memory_at(alice, word_at(alice, header + 10)), standard, sizeof standard);
    assert_int_equal(bios_call(alice, BIOS_SELECT, EMPTY).hl, 0);
    c_call(alice, C_SELECT, IMAGE);
    assert_memory_equal(memory_at(alice, c_results(alice, C_GET_DPB, 0).hl), standard,
                        sizeof standard);
}

static void a_request_gives_the_specification_table_and_readiness(void **state)
{
    static const uint8_t table[] = {3, 243, 0, 2, 0, SECTORS, 0, TRACKS, 0, 2, 0};
    struct caller *root = agent(*state, SYSTEM);

    assert_int_equal(physical(root, DESCRIBE, IMAGE, 0, 0, 0), YES);
    assert_memory_equal(memory_at(root, BUFFER), table, sizeof table);
    assert_int_equal(physical(root, READY, IMAGE, 0, 0, 0), YES);
    assert_int_equal(physical(root, READY, DRIVE_B, 0, 0, 0), YES);
    assert_int_equal(physical(root, READY, EMPTY, 0, 0, 0), 0);
    assert_int_equal(physical(root, READY, 200, 0, 0, 0), 0);
}

static void requests_the_bios_and_the_raw_files_see_the_same_records(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    assert_int_equal(physical(root, READ, IMAGE, 2, 16, 3), 0);
    assert_int_equal(fill_at(root, BUFFER + 2 * RECORD_SIZE), 2);
    assert_int_equal(bios_transfer(root, BIOS_READ, IMAGE, 2, 17), 0);
    assert_int_equal(fill_at(root, BUFFER), 1);
    assert_int_equal(bios_transfer(root, BIOS_WRITE, IMAGE, 2, 16), 0);
    assert_int_equal(stored_at(*state, "6C:SECRET", 0), 1);
    assert_int_equal(physical(root, WRITE, IMAGE, 0, 5, 1), 0);
    c_call(root, C_SET_DMA, PAGE_BUFFER);
    assert_int_equal(read_at(root, open_file(root, "C:$.DSK", 0), 5), 1);
    assert_int_equal(read_at(root, open_file(root, "C:$.DIR", 0), 15), UNUSED);
}

static void a_request_may_give_its_length_in_bytes(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    POKE(root, REQUEST, READ, IMAGE, WORD(2), WORD(16), WORD(0), WORD(2 * RECORD_SIZE),
         WORD(BUFFER));
    assert_int_equal(t_call(root, T_PHYSICAL_ACCESS, REQUEST), 0);
    assert_int_equal(fill_at(root, BUFFER + RECORD_SIZE), 1);
}

static void large_sectors_are_counted_as_such(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    kernel_mount(root->rig->kernel, EMPTY, mount_image(*state, EMPTY, "turbodos-8ds"));
    assert_int_equal(t_results(root, T_PHYSICAL_INFO, EMPTY, 0).a, 3);
    memset(memory_at(root, BUFFER), 'x', 1024);
    assert_int_equal(physical(root, WRITE, EMPTY, 1, 2, 1), 0);
    assert_int_equal(stored_at(*state, "0D:$.DSK", 128 + 23), 'x');
    assert_int_equal(stored_at(*state, "0D:$.DSK", 128 + 24), 0);
    assert_int_equal(bios_transfer(root, BIOS_READ, EMPTY, 1, 24), 0);
    assert_int_equal(fill_at(root, BUFFER), 0);
}

static void nothing_is_transferred_beyond_the_disk(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    for (enum operation operation = READ; operation <= WRITE; operation++) {
        assert_int_equal(physical(root, operation, IMAGE, TRACKS - 1, SECTORS - 1, 1), 0);
        assert_int_equal(physical(root, operation, IMAGE, TRACKS - 1, SECTORS - 1, 2), FAILED);
        assert_int_equal(physical(root, operation, IMAGE, TRACKS, 0, 1), FAILED);
        assert_int_equal(physical(root, operation, IMAGE, 0, SECTORS, 1), FAILED);
        assert_int_equal(physical(root, operation, IMAGE, 0, 0, UINT16_MAX), FAILED);
    }
    assert_int_equal(physical(root, FORMAT + 1, IMAGE, 0, 0, 1), FAILED);
    assert_int_equal(bios_transfer(root, BIOS_WRITE, IMAGE, TRACKS, 0), 1);
    assert_int_equal(bios_transfer(root, BIOS_READ, IMAGE, 0, SECTORS), 1);
}

static void formatting_the_directorys_track_empties_the_disk_for_everybody(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *bob = agent(*state, BOB);
    uint16_t fcb = open_file(bob, "C:SECRET", 0);

    assert_int_equal(physical(root, FORMAT, IMAGE, 2, 0, 0), 0);
    assert_int_not_equal(at_record(bob, C_READ_RANDOM, fcb, 0), 0);
    assert_int_equal(t_results(bob, T_ALLOCATION, IMAGE, 0).de, 241);
    assert_int_equal(write_next(bob, make_file(bob, "C:SECRET", 0), 9), 0);
    assert_int_equal(records_of(*state, "6C:SECRET"), 1);
}

static void assert_no_write(struct caller *caller, unsigned drive)
{
    assert_int_equal(physical(caller, WRITE, drive, 2, 0, 1), FAILED);
    assert_int_equal(physical(caller, FORMAT, drive, 2, 0, 1), FAILED);
    assert_int_equal(bios_transfer(caller, BIOS_WRITE, drive, 2, 0), 1);
    assert_int_equal(t_call(caller, T_REBUILD_MAP, drive), FAILED);
    assert_int_equal(t_call(caller, T_REORGANIZE, drive), FAILED);
    assert_int_equal(records_of(caller->rig, "6C:SECRET"), 3);
}

static void assert_no_access(struct caller *caller, unsigned drive)
{
    assert_no_write(caller, drive);
    assert_int_equal(physical(caller, READ, drive, 2, 0, 1), FAILED);
    assert_int_equal(bios_transfer(caller, BIOS_READ, drive, 2, 0), 1);
    c_call(caller, C_SELECT, drive);
    for (const char *const *name = (const char *const[]){"$.DIR", "$.DSK", NULL}; *name; name++) {
        assert_int_equal(on_file(caller, C_OPEN, *name, 0), FAILED);
        assert_int_equal(on_file(caller, C_MAKE, *name, 0), FAILED);
        assert_int_equal(count_entries(caller, new_fcb(caller, *name, 0)), 0);
        assert_int_not_equal(at_record(caller, C_READ_RANDOM, new_fcb(caller, *name, 0), 0), 0);
    }
    assert_false(memory_holds(caller, "SECRET     "));
}

static void an_ordinary_account_gets_nothing_raw(void **state)
{
    assert_no_access(agent(*state, ALICE), IMAGE);
}

static void a_folder_has_nothing_raw(void **state)
{
    assert_no_access(agent(*state, SYSTEM), DRIVE_B);
}

static void a_protected_disk_takes_no_raw_write(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    assert_int_equal(t_call(root, T_DRIVE_STATUS, PAIR(1, IMAGE)), 0);
    assert_int_equal(write_at(root, open_file(root, "C:$.DIR", 0), 0, 0), NOT_WRITABLE);
    assert_no_write(root, IMAGE);
}

static void the_map_and_the_directory_are_rebuilt_only_while_no_file_is_open(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *bob = agent(*state, BOB);
    uint16_t fcb = open_file(bob, "C:SECRET", 0);

    assert_int_equal(t_call(root, T_REBUILD_MAP, IMAGE), FAILED);
    assert_int_equal(t_call(root, T_REORGANIZE, IMAGE), FAILED);
    c_call(bob, C_CLOSE, fcb);
    assert_int_equal(t_call(root, T_REBUILD_MAP, IMAGE), 0);
    assert_int_equal(t_call(root, T_REORGANIZE, IMAGE), 0);
    assert_int_equal(read_at(bob, fcb, 2), 2);
}

static uint16_t everything_on_the_image(struct caller *caller)
{
    uint16_t fcb = new_fcb(caller, "ANY", 0);

    c_call(caller, C_SELECT, IMAGE);
    POKE(caller, fcb, '?');
    return fcb;
}

static void a_search_of_everything_is_raw_only_with_privilege(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);

    put_records(*state, "5C:MINE", 1, 0);
    assert_int_equal(count_entries(root, everything_on_the_image(root)), 64);
    assert_int_equal(first_entry(alice, everything_on_the_image(alice))[FCB_RC], 0xff);
    const uint8_t *entry = next_entry(alice);

    assert_memory_equal(entry, "\5MINE", 5);
    assert_int_equal(entry[16], 3);
    assert_null(next_entry(alice));
}

static void a_hole_reads_as_unwritten_and_a_search_skips_it(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "C:SPARSE", 0);

    assert_int_equal(write_at(alice, fcb, 1000, 1), 0);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 990), 1);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 500), 4);
    POKE(alice, fcb + FCB_EX, '?');
    assert_int_equal(count_entries(alice, fcb), 2);
}

static void only_privilege_sets_the_buffers(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);

    t_call(root, T_SET_BUFFERS, PAIR(9, 4));
    t_call(root, T_SET_BUFFERS, PAIR(1, 4));
    t_call(root, T_SET_BUFFERS, PAIR(9, 8));
    t_call(alice, T_SET_BUFFERS, PAIR(5, 5));
    assert_int_equal(t_results(alice, T_GET_BUFFERS, 0, 0).hl, PAIR(9, 4));
}

static void a_flush_waits_for_the_medium(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    alice->rig->jobs_held = true;
    assert_int_equal(write_next(alice, make_file(alice, "C:DATA", 0), 1), 0);
    t_begin(alice, T_FLUSH, IMAGE);
    assert_true(is_waiting(alice));
    alice->rig->jobs_held = false;
    call_finish(alice);
}

#define TEST(test) cmocka_unit_test_setup_teardown(test, set_up, rig_teardown)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_disk_describes_itself_to_anybody),
        TEST(a_request_gives_the_specification_table_and_readiness),
        TEST(requests_the_bios_and_the_raw_files_see_the_same_records),
        TEST(a_request_may_give_its_length_in_bytes),
        TEST(large_sectors_are_counted_as_such),
        TEST(nothing_is_transferred_beyond_the_disk),
        TEST(formatting_the_directorys_track_empties_the_disk_for_everybody),
        TEST(an_ordinary_account_gets_nothing_raw),
        TEST(a_folder_has_nothing_raw),
        TEST(a_protected_disk_takes_no_raw_write),
        TEST(the_map_and_the_directory_are_rebuilt_only_while_no_file_is_open),
        TEST(a_search_of_everything_is_raw_only_with_privilege),
        TEST(a_hole_reads_as_unwritten_and_a_search_skips_it),
        TEST(only_privilege_sets_the_buffers),
        TEST(a_flush_waits_for_the_medium),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Opening, making, reading, writing and closing a file. */
#include "tests/kernel/guest_files.h"

static void what_is_written_in_sequence_reads_back(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA.TXT", 0);

    assert_int_equal(records_of(*state, "5B:DATA.TXT"), 0);
    for (unsigned record = 0; record < 3; record++) {
        assert_int_equal(write_next(alice, fcb, 'a' + record), 0);
        assert_int_equal(records_of(*state, "5B:DATA.TXT"), record + 1);
    }
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    fcb = open_file(alice, "DATA.TXT", 0);
    for (unsigned record = 0; record < 3; record++)
        assert_int_equal(read_next(alice, fcb), 'a' + record);
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    assert_int_equal(position_of(alice, fcb), 3);
}

static void a_missing_file_fails_every_call_that_names_it(void **state)
{
    const unsigned functions[] = {C_OPEN,   C_CLOSE,     C_SEARCH_FIRST,
                                  C_DELETE, C_FILE_SIZE, C_SET_ATTRIBUTES};
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5A:DATA", 1, 0);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        assert_int_equal(on_file(alice, functions[i], "DATA", 0), FAILED);
    assert_int_equal(rename_file(alice, "DATA", "OTHER"), FAILED);
    assert_int_not_equal(on_file(alice, C_READ, "DATA", 0), 0);
    assert_int_not_equal(on_file(alice, C_WRITE, "DATA", 0), 0);
    assert_int_equal(records_of(*state, "5B:DATA"), NO_FILE);
    open_file(alice, "A:DATA", 0);
}

static void open_copies_the_attributes_into_the_fcb(void **state)
{
    const unsigned attributes = ATTRIBUTE_F2 | ATTRIBUTE_READ_ONLY | ATTRIBUTE_ARCHIVED;
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 1, attributes);
    uint16_t fcb = open_file(alice, "DATA", ATTRIBUTE_F3 | SHARED);
    assert_int_equal(attributes_in(memory_at(alice, fcb)), attributes);
    assert_int_equal(*memory_at(alice, fcb + FCB_DRIVE), 0);
}

static void open_fails_on_an_extent_that_the_file_lacks(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = new_fcb(alice, "DATA", 0);

    put_records(*state, "5B:DATA", 10, 0);
    set_position(alice, fcb, 20 * EXTENT_RECORDS);
    assert_int_equal(c_call(alice, C_OPEN, fcb), FAILED);
}

static void open_tells_the_byte_count_of_the_last_record_if_asked(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = new_fcb(alice, "DATA", F6);

    put_records(*state, "5B:DATA", 2, 0);
    POKE(alice, fcb + FCB_CR, 77);
    assert_int_equal(c_call(alice, C_SET_ATTRIBUTES, fcb), 0);
    assert_int_equal(on_file(alice, C_SET_ATTRIBUTES, "DATA", ATTRIBUTE_F2), 0);
    fcb = new_fcb(alice, "DATA", 0);
    assert_int_equal(first_entry(alice, fcb)[FCB_S1], 77);
    POKE(alice, fcb + FCB_CR, ASK);
    assert_int_equal(c_call(alice, C_OPEN, fcb), 0);
    assert_int_equal(*memory_at(alice, fcb + FCB_CR), 77);
}

static void make_refuses_a_file_that_exists_and_a_bad_name(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 2, 0);
    assert_int_equal(on_file(alice, C_MAKE, "DATA", 0), FAILED);
    assert_int_equal(records_of(*state, "5B:DATA"), 2);
    assert_int_equal(on_file(alice, C_MAKE, "WILD?", 0), FAILED);
    assert_int_equal(on_file(alice, C_MAKE, "", 0), FAILED);
}

static void a_new_file_has_no_attributes(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(write_next(alice, make_file(alice, "DATA", ATTRIBUTES_STORED), 1), 0);
    assert_int_equal(attributes_of(*state, "5B:DATA"), 0);
}

static void a_current_record_above_128_is_invalid(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 300, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    POKE(alice, fcb + FCB_CR, EXTENT_RECORDS + 1);
    assert_int_equal(c_call(alice, C_READ, fcb), BAD_CURRENT_RECORD);
    assert_int_equal(c_call(alice, C_WRITE, fcb), BAD_CURRENT_RECORD);
}

static void random_calls_reach_any_record(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    assert_int_equal(write_at(alice, fcb, 70000, 'f'), 0);
    assert_int_equal(write_at(alice, fcb, 3, 'n'), 0);
    assert_int_equal(at_record(alice, C_WRITE_ZERO_FILL, fcb, 4), 0);
    assert_int_equal(read_at(alice, fcb, 70000), 'f');
    assert_int_equal(random_of(alice, fcb), 70000);
    assert_int_equal(read_at(alice, fcb, 4), 'n');
}

static void a_random_read_tells_unwritten_data_from_a_missing_extent(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 10, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 10), UNWRITTEN_DATA);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, EXTENT_RECORDS - 1), UNWRITTEN_DATA);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 5000), UNWRITTEN_EXTENT);
}

static void a_random_call_on_a_file_that_has_gone_cannot_change_extents(void **state)
{
    const unsigned functions[] = {C_READ_RANDOM, C_WRITE_RANDOM, C_WRITE_ZERO_FILL};
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", SHARED);

    on_file(alice, C_DELETE, "DATA", 0);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        assert_int_equal(c_call(alice, functions[i], fcb), EXTENT_ERROR);
}

static void a_file_ends_at_134_megabytes(void **state)
{
    struct caller *root = agent(*state, SYSTEM);
    uint16_t fcb = make_file(root, "HUGE", 0);

    assert_int_equal(write_at(root, fcb, FILE_MAX_RECORDS - 1, 'z'), 0);
    assert_int_equal(read_next(root, fcb), 'z');
    assert_int_equal(c_call(root, C_READ, fcb), END_OF_FILE);
    assert_int_equal(write_next(root, fcb, 'x'), TOO_LARGE);
    assert_int_equal(at_record(root, C_READ_RANDOM, fcb, FILE_MAX_RECORDS), BAD_RECORD);
    assert_int_equal(at_record(root, C_WRITE_RANDOM, fcb, FILE_MAX_RECORDS), BAD_RECORD);
    assert_int_equal(at_record(root, C_WRITE_ZERO_FILL, fcb, ALL_RECORDS), BAD_RECORD);
    c_call(root, C_MULTI_SECTOR, 2);
    assert_int_not_equal(at_record(root, C_WRITE_RANDOM, fcb, FILE_MAX_RECORDS - 1), 0);
    assert_int_equal(at_record(root, C_FILE_SIZE, fcb, 0), 0);
    assert_int_equal(random_of(root, fcb), FILE_MAX_RECORDS);
}

static void file_size_is_right_whether_open_or_closed(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = new_fcb(alice, "DATA", 0);

    put_records(*state, "5B:DATA", EXTENT_RECORDS, 0);
    assert_int_equal(c_call(alice, C_FILE_SIZE, fcb), 0);
    assert_int_equal(random_of(alice, fcb), EXTENT_RECORDS);
    write_at(alice, open_file(alice, "DATA", 0), 300, 1);
    assert_int_equal(c_call(alice, C_FILE_SIZE, fcb), 0);
    assert_int_equal(random_of(alice, fcb), 301);
}

static void set_random_record_gives_the_next_sequential_record(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 4200, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    read_at(alice, fcb, 4095);
    for (unsigned next = 4096; next < 4099; next++) {
        read_next(alice, fcb);
        assert_int_equal(random_of(alice, fcb), next - 1);
        c_call(alice, C_SET_RANDOM, fcb);
        assert_int_equal(random_of(alice, fcb), next);
    }
}

static void the_dma_address_moves_and_is_reset(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 3, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 2), 0);
    assert_int_equal(fill_at(alice, BUFFER), 2);
    c_call(alice, C_RESET_DISKS, 0);
    assert_int_equal(read_at(alice, fcb, 1), 1);
    assert_int_equal(c_call(alice, C_CURRENT_DRIVE, 0), DRIVE_B);
    c_call(alice, C_SET_DMA, BUFFER);
    restart_agent(alice);
    assert_int_equal(read_at(alice, open_file(alice, "DATA", 0), 2), 2);
}

static void a_record_at_the_top_of_memory_wraps_to_the_bottom(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    c_call(alice, C_SET_DMA, UINT16_MAX);
    assert_int_equal(c_call(alice, C_WRITE_RANDOM, fcb), 0);
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(c_call(alice, C_READ_RANDOM, fcb), 0);
    assert_memory_equal(memory_at(alice, BUFFER + 1), memory_at(alice, 0), RECORD_SIZE - 1);
    POKE(alice, 0, RET);
    c_call(alice, C_SET_DMA, UINT16_MAX);
    assert_int_equal(c_call(alice, C_READ_RANDOM, fcb), 0);
    assert_int_equal(*memory_at(alice, 0), JUMP);
}

static void many_records_move_in_one_call(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:FROM", 250, 0);
    uint16_t from = open_file(alice, "FROM", 0), to = make_file(alice, "TO", 0);
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(c_call(alice, C_MULTI_SECTOR, 128), 0);
    set_position(alice, from, 100);
    assert_int_equal(c_call(alice, C_READ, from), 0);
    assert_int_equal(position_of(alice, from), 228);
    assert_int_equal(at_record(alice, C_WRITE_RANDOM, to, 1), 0);
    assert_int_equal(random_of(alice, to), 1);
    assert_int_equal(stored_at(*state, "5B:TO", 128), 227);
    assert_int_equal(at_record(alice, C_READ_RANDOM, from, 5), 0);
    set_position(alice, to, 129);
    assert_int_equal(c_call(alice, C_WRITE, to), 0);
    assert_int_equal(stored_at(*state, "5B:TO", 256), 132);
}

static void a_read_of_many_records_gives_those_before_the_end(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 3, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    c_call(alice, C_SET_DMA, BUFFER);
    c_call(alice, C_MULTI_SECTOR, 8);
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    assert_int_equal(fill_at(alice, BUFFER + 2 * RECORD_SIZE), 2);
    assert_int_equal(position_of(alice, fcb), 3);
}

static void the_record_count_is_one_for_each_new_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_MULTI_SECTOR, 4);
    restart_agent(alice);
    c_call(alice, C_MULTI_SECTOR, 0);
    c_call(alice, C_MULTI_SECTOR, 129);
    write_next(alice, make_file(alice, "DATA", 0), 1);
    assert_int_equal(records_of(*state, "5B:DATA"), 1);
}

static void a_read_only_file_cannot_be_written_deleted_or_renamed(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    put_records(*state, "0B:DATA", 1, ATTRIBUTE_READ_ONLY);
    uint16_t fcb = open_file(root, "DATA", 0);
    name_fcb(memory_at(root, fcb), "DATA", 0);
    assert_int_equal(write_next(root, fcb, 1), NOT_WRITABLE);
    assert_int_equal(write_at(root, fcb, 0, 1), NOT_WRITABLE);
    assert_int_equal(at_record(root, C_WRITE_ZERO_FILL, fcb, 0), NOT_WRITABLE);
    assert_int_equal(on_file(root, C_DELETE, "DATA", 0), FAILED);
    assert_int_equal(rename_file(root, "DATA", "OTHER"), FAILED);
    assert_int_equal(read_at(root, fcb, 0), 0);
}

static void writing_and_renaming_clear_the_archived_attribute(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:ONE", 1, ATTRIBUTE_ARCHIVED | ATTRIBUTE_F2);
    put_records(*state, "5B:TWO", 1, ATTRIBUTE_ARCHIVED | ATTRIBUTE_F2);
    uint16_t fcb = open_file(alice, "ONE", 0);
    read_next(alice, fcb);
    c_call(alice, C_CLOSE, fcb);
    assert_int_equal(attributes_of(*state, "5B:ONE"), ATTRIBUTE_ARCHIVED | ATTRIBUTE_F2);
    write_next(alice, open_file(alice, "ONE", 0), 1);
    rename_file(alice, "TWO", "THREE");
    assert_int_equal(attributes_of(*state, "5B:ONE"), ATTRIBUTE_F2);
    assert_int_equal(attributes_of(*state, "5B:THREE"), ATTRIBUTE_F2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(what_is_written_in_sequence_reads_back),
        RIG_TEST(a_missing_file_fails_every_call_that_names_it),
        RIG_TEST(open_copies_the_attributes_into_the_fcb),
        RIG_TEST(open_fails_on_an_extent_that_the_file_lacks),
        RIG_TEST(open_tells_the_byte_count_of_the_last_record_if_asked),
        RIG_TEST(make_refuses_a_file_that_exists_and_a_bad_name),
        RIG_TEST(a_new_file_has_no_attributes),
        RIG_TEST(a_current_record_above_128_is_invalid),
        RIG_TEST(random_calls_reach_any_record),
        RIG_TEST(a_random_read_tells_unwritten_data_from_a_missing_extent),
        RIG_TEST(a_random_call_on_a_file_that_has_gone_cannot_change_extents),
        RIG_TEST(a_file_ends_at_134_megabytes),
        RIG_TEST(file_size_is_right_whether_open_or_closed),
        RIG_TEST(set_random_record_gives_the_next_sequential_record),
        RIG_TEST(the_dma_address_moves_and_is_reset),
        RIG_TEST(a_record_at_the_top_of_memory_wraps_to_the_bottom),
        RIG_TEST(many_records_move_in_one_call),
        RIG_TEST(a_read_of_many_records_gives_those_before_the_end),
        RIG_TEST(the_record_count_is_one_for_each_new_program),
        RIG_TEST(a_read_only_file_cannot_be_written_deleted_or_renamed),
        RIG_TEST(writing_and_renaming_clear_the_archived_attribute),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

/* What period programs do with files, though no manual says that they may. */
#include "tests/kernel/guest_files.h"

static void an_open_fcb_may_be_moved_and_its_place_reused(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:FIRST", 3, 0);
    uint16_t fcb = open_file(alice, "FIRST", 0);
    read_next(alice, fcb);
    uint16_t moved = place(alice, memory_at(alice, fcb), FCB_SIZE);
    memset(memory_at(alice, fcb), 0, FCB_SIZE);
    name_fcb(memory_at(alice, fcb), "SECOND", 0);
    assert_int_equal(c_call(alice, C_MAKE, fcb), 0);
    assert_int_equal(write_next(alice, fcb, 's'), 0);
    assert_int_equal(read_next(alice, moved), 1);
    assert_int_equal(c_call(alice, C_CLOSE, moved), 0);
    assert_int_equal(stored_at(*state, "5B:SECOND", 0), 's');
}

static void a_linker_may_read_hundreds_of_files_and_close_none(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t first = 0;
    char path[20];

    for (unsigned i = 0; i < 200; i++) {
        snprintf(path, sizeof path, "5B:M%u.REL", i);
        put_records(*state, path, 2, 0);
        uint16_t fcb = open_file(alice, path + strlen("5"), 0);
        assert_int_equal(read_next(alice, fcb), 0);
        first = first ? first : fcb;
    }
    assert_int_equal(read_next(alice, first), 1);
    leave(alice);
    assert_int_equal(on_file(agent(*state, ALICE), C_DELETE, "M0.REL", 0), 0);
}

static void a_closed_fcb_stays_usable_under_the_sharing_rules(void **state)
{
    struct caller *alice = agent(*state, ALICE), *other = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    write_next(alice, fcb, 'a');
    c_call(alice, C_CLOSE, fcb);
    assert_int_equal(write_next(alice, fcb, 'b'), 0);
    assert_int_equal(read_at(alice, fcb, 1), 'b');
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    open_file(other, "DATA", EXCLUSIVE);
    assert_int_not_equal(write_at(alice, fcb, 0, 'c'), 0);
    assert_int_not_equal(at_record(alice, C_READ_RANDOM, fcb, 0), 0);
}

static void open_keeps_ex_and_cr_and_sets_rc(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 200, 0);
    assert_int_equal(*memory_at(alice, open_file(alice, "DATA", 0) + FCB_RC), EXTENT_RECORDS);
    uint16_t fcb = new_fcb(alice, "DATA", 0);
    set_position(alice, fcb, 135);
    assert_int_equal(c_call(alice, C_OPEN, fcb), 0);
    assert_int_equal(*memory_at(alice, fcb + FCB_RC), 200 - EXTENT_RECORDS);
    assert_int_equal(read_next(alice, fcb), 135);
    set_position(alice, fcb, 7);
    assert_int_equal(read_next(alice, fcb), 7);
}

static void only_the_first_13_bytes_need_be_set_before_an_open(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    const unsigned functions[] = {C_MAKE, C_OPEN};

    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        uint16_t fcb = new_fcb(alice, "DATA", 0);
        memset(memory_at(alice, fcb + FCB_S1), 0x55, FCB_CR - FCB_S1);
        assert_int_equal(c_call(alice, functions[i], fcb), 0);
        assert_int_equal(write_next(alice, fcb, 'a'), 0);
        assert_int_equal(records_of(*state, "5B:DATA"), 1);
    }
}

static void a_33_byte_fcb_keeps_its_neighbours(void **state)
{
    const unsigned functions[] = {C_MAKE, C_WRITE,        C_CLOSE,          C_OPEN,
                                  C_READ, C_SEARCH_FIRST, C_SET_ATTRIBUTES, C_DELETE};
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = new_fcb(alice, "DATA", 0);

    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        POKE(alice, fcb + FCB_CR, 0);
        assert_in_range(at_record(alice, functions[i], fcb, 0xabcdef), 0, 3);
        assert_int_equal(random_of(alice, fcb), 0xabcdef);
    }
}

static void byte_13_and_the_map_may_be_overwritten(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    for (unsigned value = 0; value <= UINT8_MAX; value += 15) {
        POKE(alice, fcb + FCB_S1, value);
        memset(memory_at(alice, fcb + FCB_MAP), (int)value, FCB_CR - FCB_MAP);
        assert_int_equal(write_next(alice, fcb, value), 0);
    }
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    assert_int_equal(stored_at(*state, "5B:DATA", 17), UINT8_MAX);
}

static void random_calls_set_the_sequential_position(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 200, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    read_at(alice, fcb, 130);
    assert_int_equal(read_next(alice, fcb), 130);
    write_at(alice, fcb, 5, 'r');
    assert_int_equal(read_next(alice, fcb), 'r');
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 200), UNWRITTEN_DATA);
    assert_int_equal(position_of(alice, fcb), 200);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 9000), UNWRITTEN_EXTENT);
    assert_int_equal(position_of(alice, fcb), 9000);
}

static void reading_far_past_the_end_never_grows_a_file(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 2, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    at_record(alice, C_READ_RANDOM, fcb, 60000);
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    assert_int_equal(records_of(*state, "5B:DATA"), 2);
}

static void a_hole_in_a_folders_file_reads_as_zeros(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "A:DATA", 0);

    write_at(alice, fcb, 1000, 'x');
    assert_int_equal(read_at(alice, fcb, 500), 0);
}

static void a_read_leaves_cr_at_128_and_the_next_rolls_over(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 4098, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    const uint8_t *bytes = memory_at(alice, fcb);
    for (unsigned boundary = EXTENT_RECORDS; boundary <= 4096; boundary *= 32) {
        set_position(alice, fcb, boundary - 1);
        read_next(alice, fcb);
        assert_int_equal(bytes[FCB_CR], EXTENT_RECORDS);
        assert_int_equal(read_next(alice, fcb), boundary & 0xff);
        assert_int_equal(bytes[FCB_CR], 1);
        assert_int_equal(position_of(alice, fcb), boundary + 1);
    }
    assert_memory_equal(bytes + FCB_S2, "\1\2", 2);
}

static void a_write_may_follow_a_read_that_ended_with_the_extent(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", EXTENT_RECORDS, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    set_position(alice, fcb, EXTENT_RECORDS - 1);
    read_next(alice, fcb);
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    assert_int_equal(write_next(alice, fcb, 'n'), 0);
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    assert_int_equal(stored_at(*state, "5B:DATA", EXTENT_RECORDS), 'n');
}

static void lowering_rc_and_closing_shortens_a_file(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:$$$.SUB", 3, 0);
    for (int left = 2; left >= 0; left--) {
        uint16_t fcb = open_file(alice, "$$$.SUB", 0);
        set_position(alice, fcb, left);
        read_next(alice, fcb);
        --*memory_at(alice, fcb + FCB_RC);
        assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
        assert_int_equal(records_of(*state, "5B:$$$.SUB"), left);
    }
}

static void a_close_in_mid_file_shortens_nothing(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 300, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    write_at(alice, fcb, 5, 'x');
    c_call(alice, C_CLOSE, fcb);
    fcb = open_file(alice, "DATA", 0);
    read_at(alice, fcb, 299);
    set_position(alice, fcb, 0);
    c_call(alice, C_CLOSE, fcb);
    on_file(alice, C_CLOSE, "DATA", 0);
    assert_int_equal(records_of(*state, "5B:DATA"), 300);
}

static void closing_a_stale_fcb_shortens_nothing(void **state)
{
    struct caller *alice = agent(*state, ALICE), *other = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 3, 0);
    uint16_t stale = open_file(alice, "DATA", 0);
    write_at(alice, open_file(alice, "DATA", 0), 3, 'x');
    c_call(alice, C_CLOSE, stale);
    assert_int_equal(records_of(*state, "5B:DATA"), 4);
    stale = open_file(alice, "DATA", SHARED);
    write_at(other, open_file(other, "DATA", SHARED), 4, 'y');
    leave(other);
    c_call(alice, C_CLOSE, stale);
    assert_int_equal(records_of(*state, "5B:DATA"), 5);
}

static void closing_a_fresh_fcb_for_an_open_file_shortens_nothing(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 3, 0);
    open_file(alice, "DATA", 0);
    assert_int_equal(on_file(alice, C_CLOSE, "DATA", 0), 0);
    assert_int_equal(records_of(*state, "5B:DATA"), 3);
}

static void the_entries_of_a_file_add_up_to_its_size(void **state)
{
    enum {
        RECORDS = 5000,
        BSH = 2,
        EXM = 4,
        DSM = 5
    };
    struct caller *alice = agent(*state, ALICE);
    unsigned dpb = c_results(alice, C_GET_DPB, 0).hl, records = 0, blocks = 0;
    unsigned block_size = 1 << *memory_at(alice, dpb + BSH), last = word_at(alice, dpb + DSM);
    unsigned width = last > UINT8_MAX ? 2 : 1;
    uint16_t fcb = new_fcb(alice, "DATA", 0);

    put_records(*state, "5B:DATA", RECORDS, 0);
    assert_int_equal(count_entries(alice, fcb), 1);
    POKE(alice, fcb + FCB_EX, '?', 0, '?');
    for (const uint8_t *entry = first_entry(alice, fcb); entry; entry = next_entry(alice)) {
        records += (entry[FCB_EX] & *memory_at(alice, dpb + EXM)) * EXTENT_RECORDS + entry[FCB_RC];
        for (unsigned i = FCB_MAP; i < ENTRY_SIZE; i += width) {
            unsigned block = PAIR(width == 2 ? entry[i + 1] : 0, entry[i]);
            assert_in_range(block, 0, last);
            blocks += block != 0;
        }
    }
    assert_int_equal(records, RECORDS);
    assert_int_equal(blocks, (RECORDS + block_size - 1) / block_size);
}

static void a_search_goes_on_and_ends_while_files_come_and_go(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    char name[] = "5B:A.OLD";
    unsigned old = 0, all = 0;

    for (name[3] = 'A'; name[3] <= 'J'; name[3]++)
        put_records(*state, name, 1, 0);
    const uint8_t *entry = first_entry(alice, new_fcb(alice, "????????.???", 0));
    for (; entry; entry = next_entry(alice)) {
        name[3] = (char)entry[FCB_NAME];
        old += on_file(alice, C_DELETE, name + strlen("5"), 0) == 0;
        char fresh[20];
        snprintf(fresh, sizeof fresh, "Z%u", all);
        make_file(alice, fresh, 0);
        assert_in_range(++all, 1, 100);
    }
    assert_int_equal(old, 10);
}

static void odd_names_come_back_as_they_went_in(void **state)
{
    const char *names[] = {"CP/M.TXT", "A B.C D", "lower.txt", "50%.\\:", "-\1\x7f"};
    struct caller *alice = agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(write_next(alice, make_file(alice, names[i], 0), i), 0);
        assert_int_equal(read_next(alice, open_file(alice, names[i], ATTRIBUTE_F2)), i);
        uint16_t fcb = new_fcb(alice, "????????.???", 0);
        assert_int_equal(count_entries(alice, fcb), 1);
        memcpy(memory_at(alice, fcb + FCB_NAME), first_entry(alice, fcb) + FCB_NAME,
               FILE_NAME_LENGTH);
        assert_int_equal(c_call(alice, C_DELETE, fcb), 0);
    }
}

static void a_file_from_the_host_is_there_at_once_and_is_padded(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    make_file(alice, "A:FIRST", 0);
    assert_int_equal(on_file(alice, C_OPEN, "A:NOTES.TXT", 0), FAILED);
    host_write_text(alice->rig->folder, "A/5/Notes.txt", "hi\n");
    uint16_t fcb = open_file(alice, "A:NOTES.TXT", 0);
    assert_int_equal(c_call(alice, C_READ, fcb), 0);
    assert_memory_equal(memory_at(alice, PAGE_BUFFER), "hi\n\x1a\x1a", 5);
    assert_int_equal(*memory_at(alice, PAGE_BUFFER + RECORD_SIZE - 1), END_OF_TEXT);
    c_call(alice, C_CLOSE, fcb);
    struct bytes host = host_read(alice->rig->folder, "A/5/Notes.txt");
    assert_int_equal(host.size, strlen("hi\n"));
    free(host.data);
}

static void what_the_host_appends_to_an_open_file_can_be_read(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "A:DATA", 0);
    uint8_t record[RECORD_SIZE];

    memset(record, 'h', sizeof record);
    host_append(alice->rig->folder, "A/5/DATA", record, sizeof record);
    assert_int_equal(read_next(alice, fcb), 'h');
}

static void a_host_file_that_cannot_be_shown_is_reported_once(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    make_file(alice, "A:FIRST", 0);
    host_write_text(alice->rig->folder, "A/5/far-too-long.text", "");
    for (int i = 0; i < 2; i++)
        assert_int_equal(count_entries(alice, new_fcb(alice, "A:????????.???", 0)), 1);
    assert_int_equal(collector_count(&alice->rig->log, "far-too-long"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(an_open_fcb_may_be_moved_and_its_place_reused),
        RIG_TEST(a_linker_may_read_hundreds_of_files_and_close_none),
        RIG_TEST(a_closed_fcb_stays_usable_under_the_sharing_rules),
        RIG_TEST(open_keeps_ex_and_cr_and_sets_rc),
        RIG_TEST(only_the_first_13_bytes_need_be_set_before_an_open),
        RIG_TEST(a_33_byte_fcb_keeps_its_neighbours),
        RIG_TEST(byte_13_and_the_map_may_be_overwritten),
        RIG_TEST(random_calls_set_the_sequential_position),
        RIG_TEST(reading_far_past_the_end_never_grows_a_file),
        RIG_TEST(a_hole_in_a_folders_file_reads_as_zeros),
        RIG_TEST(a_read_leaves_cr_at_128_and_the_next_rolls_over),
        RIG_TEST(a_write_may_follow_a_read_that_ended_with_the_extent),
        RIG_TEST(lowering_rc_and_closing_shortens_a_file),
        RIG_TEST(a_close_in_mid_file_shortens_nothing),
        RIG_TEST(closing_a_stale_fcb_shortens_nothing),
        RIG_TEST(closing_a_fresh_fcb_for_an_open_file_shortens_nothing),
        RIG_TEST(the_entries_of_a_file_add_up_to_its_size),
        RIG_TEST(a_search_goes_on_and_ends_while_files_come_and_go),
        RIG_TEST(odd_names_come_back_as_they_went_in),
        RIG_TEST(a_file_from_the_host_is_there_at_once_and_is_padded),
        RIG_TEST(what_the_host_appends_to_an_open_file_can_be_read),
        RIG_TEST(a_host_file_that_cannot_be_shown_is_reported_once),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

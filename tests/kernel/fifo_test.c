/* FIFO files. */
#include "tests/kernel/guest_files.h"

enum {
    HEADER_MAXIMUM = 2,
    HEADER_CURRENT = 4,
    HEADER_READ = 6,
    HEADER_WRITTEN = 8
};

static unsigned header_word(struct caller *caller, uint16_t fcb, unsigned offset)
{
    assert_int_equal(at_record(caller, C_READ_RANDOM, fcb, 0), 0);
    return word_at(caller, PAGE_BUFFER + offset);
}

static void records_come_out_in_order_round_and_round(void **state)
{
    struct caller *writer = agent(*state, ALICE), *reader = agent(*state, ALICE);

    for (unsigned kind = FIFO_IN_RAM; kind <= FIFO_ON_DISK; kind++) {
        put_fifo(*state, "5B:PIPE", kind, 3, 0);
        uint16_t in = open_file(writer, "PIPE", 0), out = open_file(reader, "PIPE", 0);
        assert_int_equal(c_call(reader, C_READ, out), END_OF_FILE);
        write_next(writer, in, 0);
        write_next(writer, in, 1);
        for (unsigned next = 2; next < 10; next++) {
            assert_int_equal(write_next(writer, in, next), 0);
            assert_int_equal(write_next(writer, in, 'x'), DISK_FULL);
            assert_int_equal(header_word(reader, out, HEADER_CURRENT), 3);
            assert_int_equal(read_next(reader, out), next - 2);
        }
        assert_int_equal(records_of(*state, "5B:PIPE"), kind == FIFO_ON_DISK ? 4 : 1);
        c_call(writer, C_CLOSE, in);
        c_call(reader, C_CLOSE, out);
    }
}

static void records_outlast_their_writer(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    for (unsigned kind = FIFO_IN_RAM; kind <= FIFO_ON_DISK; kind++) {
        put_fifo(*state, "5B:PIPE", kind, 3, 0);
        write_next(alice, open_file(alice, "PIPE", 0), 'a');
        restart_agent(alice);
        assert_int_equal(read_next(alice, open_file(alice, "PIPE", 0)), 'a');
        restart_agent(alice);
    }
}

static void random_calls_reach_the_header_and_the_body(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_fifo(*state, "5B:PIPE", FIFO_ON_DISK, 300, 0);
    uint16_t fcb = open_file(alice, "PIPE", 0);
    for (int fill = 'a'; fill <= 'c'; fill++)
        write_next(alice, fcb, fill);
    read_next(alice, fcb);
    assert_int_equal(header_word(alice, fcb, HEADER_MAXIMUM), 300);
    assert_int_equal(header_word(alice, fcb, HEADER_CURRENT), 2);
    assert_int_equal(header_word(alice, fcb, HEADER_READ), 1);
    assert_int_equal(header_word(alice, fcb, HEADER_WRITTEN), 3);
    assert_int_equal(read_at(alice, fcb, 3), 'c');
    assert_int_equal(write_at(alice, fcb, 2, 'z'), 0);
    assert_int_equal(read_next(alice, fcb), 'z');
}

static void a_ram_fifo_holds_no_more_than_127_records(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    unsigned held = 0;

    put_fifo(*state, "5B:PIPE", FIFO_IN_RAM, UINT16_MAX, 0);
    for (uint16_t fcb = open_file(alice, "PIPE", 0); write_next(alice, fcb, 1) == 0;)
        assert_in_range(++held, 1, 127);
    assert_int_equal(held, 127);
}

static void a_suspending_fifo_makes_readers_and_writers_wait(void **state)
{
    struct caller *writer = agent(*state, ALICE), *reader = agent(*state, ALICE);

    for (unsigned kind = FIFO_IN_RAM; kind <= FIFO_ON_DISK; kind++) {
        put_fifo(*state, "5B:PIPE", kind | FIFO_SUSPENDS, 1, 0);
        uint16_t in = open_file(writer, "PIPE", 0), out = open_file(reader, "PIPE", 0);
        c_begin(reader, C_READ, out);
        assert_true(is_waiting(reader));
        write_next(writer, in, 'a');
        assert_int_equal(call_finish(reader).a, 0);
        assert_int_equal(fill_at(reader, PAGE_BUFFER), 'a');
        write_next(writer, in, 'b');
        c_begin(writer, C_WRITE, in);
        assert_true(is_waiting(writer));
        assert_int_equal(read_next(reader, out), 'b');
        assert_int_equal(call_finish(writer).a, 0);
        assert_int_equal(read_next(reader, out), 'b');
        c_call(writer, C_CLOSE, in);
        c_call(reader, C_CLOSE, out);
    }
}

static void f5_turns_a_wait_into_an_error_code(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_fifo(*state, "5B:PIPE", FIFO_SUSPENDS, 1, 0);
    uint16_t fcb = open_file(alice, "PIPE", 0);
    name_fcb(memory_at(alice, fcb), "PIPE", ATTRIBUTE_FIFO | F5);
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    assert_int_equal(write_next(alice, fcb, 1), 0);
    assert_int_equal(write_next(alice, fcb, 2), DISK_FULL);
}

static void a_reader_that_goes_while_waiting_takes_no_record(void **state)
{
    struct caller *readers[3];

    put_fifo(*state, "5B:PIPE", FIFO_SUSPENDS, 2, 0);
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        readers[i] = agent(*state, ALICE);
        c_begin(readers[i], C_READ, open_file(readers[i], "PIPE", 0));
        assert_true(is_waiting(readers[i]));
    }
    abort_program(readers[0]);
    hang_up(readers[1]);
    start_agent(readers[0], "AGENT");
    write_next(readers[0], open_file(readers[0], "PIPE", 0), 'a');
    assert_int_equal(call_finish(readers[2]).a, 0);
    assert_int_equal(fill_at(readers[2], PAGE_BUFFER), 'a');
}

static void many_records_pass_in_one_call_through_a_smaller_fifo(void **state)
{
    struct caller *ends[] = {agent(*state, ALICE), agent(*state, ALICE)};

    put_fifo(*state, "5B:PIPE", FIFO_SUSPENDS, 2, 0);
    memset(memory_at(ends[0], BUFFER + 4 * RECORD_SIZE), 'e', RECORD_SIZE);
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        c_call(ends[i], C_SET_DMA, BUFFER);
        c_call(ends[i], C_MULTI_SECTOR, 5);
        c_begin(ends[i], i == 0 ? C_WRITE : C_READ, open_file(ends[i], "PIPE", 0));
    }
    assert_int_equal(call_finish(ends[0]).a, 0);
    assert_int_equal(call_finish(ends[1]).a, 0);
    assert_int_equal(fill_at(ends[1], BUFFER + 4 * RECORD_SIZE), 'e');
}

static void making_a_fifo_opens_it_and_deleting_it_is_ignored(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_fifo(*state, "5B:PIPE", FIFO_IN_RAM, 2, 0);
    write_next(alice, make_file(alice, "PIPE", 0), 'a');
    on_file(alice, C_DELETE, "PIPE", 0);
    assert_int_equal(read_next(alice, make_file(alice, "PIPE", 0)), 'a');
    assert_int_equal(on_file(alice, C_SET_ATTRIBUTES, "PIPE", 0), 0);
    assert_int_equal(on_file(alice, C_DELETE, "PIPE", 0), 0);
}

static void a_ram_fifo_loses_its_records_with_its_name_or_its_attribute(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_fifo(*state, "5B:PIPE", FIFO_IN_RAM, 2, 0);
    write_next(alice, open_file(alice, "PIPE", 0), 'a');
    assert_int_equal(rename_file(alice, "PIPE", "TUBE"), 0);
    assert_int_equal(c_call(alice, C_READ, open_file(alice, "TUBE", 0)), END_OF_FILE);
    assert_int_equal(write_next(alice, open_file(alice, "TUBE", 0), 'b'), 0);
    on_file(alice, C_SET_ATTRIBUTES, "TUBE", 0);
    on_file(alice, C_SET_ATTRIBUTES, "TUBE", ATTRIBUTE_FIFO);
    assert_int_equal(c_call(alice, C_READ, open_file(alice, "TUBE", 0)), END_OF_FILE);
}

static void writing_to_a_fifo_gains_no_write_lock(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    put_fifo(*state, "5B:PIPE", FIFO_ON_DISK, 2, 0);
    assert_int_equal(write_next(one, open_file(one, "PIPE", 0), 1), 0);
    assert_int_equal(write_next(two, open_file(two, "PIPE", 0), 2), 0);
}

static void a_global_fifo_is_for_everybody_but_its_header_is_not(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    put_fifo(*state, "0B:PIPE", FIFO_ON_DISK, 2, ATTRIBUTE_GLOBAL);
    uint16_t fcb = open_file(alice, "PIPE", EXCLUSIVE);
    assert_int_equal(write_next(alice, fcb, 'a'), 0);
    assert_int_equal(write_at(alice, fcb, 0, 0), NOT_WRITABLE);
    assert_int_equal(read_next(bob, open_file(bob, "PIPE", 0)), 'a');
    write_next(bob, make_file(bob, "PIPE", 0), 'b');
    assert_int_equal(read_next(alice, fcb), 'b');
}

static void a_lock_on_a_fifo_needs_no_such_record(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    put_fifo(*state, "5B:PIPE", FIFO_IN_RAM, 2, 0);
    t_call(one, T_COMPAT, 0);
    t_call(two, T_COMPAT, 0);
    assert_int_equal(at_record(one, C_LOCK, open_file(one, "PIPE", SHARED), 5000), 0);
    assert_int_equal(at_record(two, C_LOCK, open_file(two, "PIPE", SHARED), 5000), LOCKED);
}

static void a_fifo_with_a_senseless_header_gives_errors(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:EMPTY", 0, ATTRIBUTE_FIFO);
    put_fifo(*state, "5B:ZERO", FIFO_ON_DISK, 0, 0);
    for (const char *const *name = (const char *const[]){"EMPTY", "ZERO", NULL}; *name; name++) {
        uint16_t fcb = open_file(alice, *name, 0);
        assert_int_equal(write_next(alice, fcb, 1), DISK_FULL);
        assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(records_come_out_in_order_round_and_round),
        RIG_TEST(records_outlast_their_writer),
        RIG_TEST(random_calls_reach_the_header_and_the_body),
        RIG_TEST(a_ram_fifo_holds_no_more_than_127_records),
        RIG_TEST(a_suspending_fifo_makes_readers_and_writers_wait),
        RIG_TEST(f5_turns_a_wait_into_an_error_code),
        RIG_TEST(a_reader_that_goes_while_waiting_takes_no_record),
        RIG_TEST(many_records_pass_in_one_call_through_a_smaller_fifo),
        RIG_TEST(making_a_fifo_opens_it_and_deleting_it_is_ignored),
        RIG_TEST(a_ram_fifo_loses_its_records_with_its_name_or_its_attribute),
        RIG_TEST(writing_to_a_fifo_gains_no_write_lock),
        RIG_TEST(a_global_fifo_is_for_everybody_but_its_header_is_not),
        RIG_TEST(a_lock_on_a_fifo_needs_no_such_record),
        RIG_TEST(a_fifo_with_a_senseless_header_gives_errors),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

/* BYE5's functions, as its manual gives them. */
#include "tests/kernel/guest_files.h"
#include "tests/programs/transfer/silence.h"

enum bye5_function {
    HAS_INPUT = 61,
    CAN_OUTPUT,
    OUTPUT,
    INPUT,
    CARRIER,
    LOCAL_STATUS,
    LOCAL_OUTPUT = 68,
    HIGHEST_DRIVE,
    HIGHEST_USER,
    TIME_OUT,
    WRITE_LOCK = 75,
    CLOCK = 79,
    LAST_CALLER,
    TIME_ALLOWED,
    LOGIN_TIME,
    PRINT_TIME,
    CALLER_STATUS = 85,
    HANG_UP = 88,
};

enum {
    ARE_YOU_THERE = 241,
    HERE = 77,
    GET = 255,
    ZERO_FLAG = 0x40,
    WHEEL = 0x3e,
    LAST_CALLER_SIZE = 78,
    MARCH_1ST_1987 = 14305, /* From 31 December 1947. */
};

static struct caller *board(struct rig *rig)
{
    struct caller *caller = call_in(rig, &(struct slave_options){.account = ALICE, .bye5 = true});

    expect(caller, "}");
    start_agent(caller, "AGENT");
    return caller;
}

/* It is 14:35:00, and the caller came at 13:50. */
static struct caller *board_after_45_minutes(struct rig *rig)
{
    struct caller *caller = board(rig);

    t_results(caller, T_SET_TIME, PAIR(14, 35), MARCH_1ST_1987);
    c_call(caller, LOGIN_TIME, PAIR(13, 50));
    return caller;
}

static void assert_answer(struct caller *caller, unsigned function, unsigned e, unsigned expected)
{
    struct registers results = c_results(caller, function, e);

    assert_int_equal(results.a, expected);
    assert_int_equal(results.f & ZERO_FLAG, expected ? 0 : ZERO_FLAG);
}

static void it_is_there_only_where_it_is_switched_on(void **state)
{
    struct caller *plain = agent(*state, BOB), *caller = board(*state);

    assert_int_not_equal(c_call(plain, C_USER, ARE_YOU_THERE), HERE);
    assert_int_equal(c_call(plain, CARRIER, 0), 0);
    assert_int_equal(c_call(caller, C_USER, ARE_YOU_THERE), HERE);
    assert_int_equal(c_call(caller, C_USER, GET), ALICE_USER);
}

static void the_modem_is_the_callers_line_and_the_sysop_is_away(void **state)
{
    struct caller *caller = board(*state);

    assert_answer(caller, CARRIER, 0, 0xff);
    assert_answer(caller, CAN_OUTPUT, 0, 0xff);
    assert_answer(caller, HAS_INPUT, 0, 0);
    type(caller, "\x93");
    assert_answer(caller, LOCAL_STATUS, 0, 0);
    assert_answer(caller, HAS_INPUT, 0, 0xff);
    assert_answer(caller, INPUT, 0, 0x93);
    clear_screen(caller);
    c_call(caller, LOCAL_OUTPUT, 'x');
    c_call(caller, OUTPUT, 0xff);
    assert_string_equal(screen(caller), "\xff");
    c_begin(caller, HANG_UP, 0);
    AWAIT(caller, !caller->slave);
}

static void what_one_program_sets_the_next_finds_on_that_line_alone(void **state)
{
    struct caller *caller = board(*state);
    unsigned buffer = c_results(caller, LAST_CALLER, 0).hl;

    c_call(caller, HIGHEST_DRIVE, 2);
    c_call(caller, WRITE_LOCK, 1);
    c_call(caller, CALLER_STATUS, PAIR(0xff, 0));
    memset(memory_at(caller, buffer), 'L', LAST_CALLER_SIZE);
    POKE(caller, WHEEL, 0xff);
    restart_agent(caller);
    assert_answer(caller, HIGHEST_DRIVE, GET, 2);
    assert_answer(caller, WRITE_LOCK, GET, 0xff);
    assert_answer(caller, CALLER_STATUS, GET, 0xff);
    assert_int_equal(*memory_at(caller, buffer + LAST_CALLER_SIZE - 1), 'L');
    assert_int_equal(*memory_at(caller, WHEEL), 0xff);
    assert_answer(board(*state), WRITE_LOCK, GET, 0);
}

static void older_programs_find_its_variables_by_the_cold_start(void **state)
{
    struct caller *caller = board(*state);
    unsigned table = word_at(caller, bios_address(caller, BIOS_COLD_START) + 1);

    assert_memory_equal(memory_at(caller, table + 17), "BYE", 3);
    POKE(caller, table + 6, 4);
    assert_answer(caller, HIGHEST_USER, GET, 4);
    assert_int_equal(word_at(caller, table + 22), c_results(caller, LAST_CALLER, 0).hl);
    assert_int_equal(word_at(caller, table + 25), c_results(caller, CLOCK, 0).hl);
}

static void the_clock_is_in_bcd_and_comes_with_the_time_on_line(void **state)
{
    struct caller *caller = board_after_45_minutes(*state);
    struct registers clock = c_results(caller, CLOCK, 0);

    assert_int_equal(clock.a, 45);
    assert_memory_equal(memory_at(caller, clock.hl), "\x14\x35", 2);
    assert_memory_equal(memory_at(caller, clock.hl + 3), "\x19\x87\x03\x01\x2d\x00\x0e\x23", 8);
    c_call(caller, TIME_ALLOWED, 60);
    c_call(caller, PRINT_TIME, 0);
    expect(caller, "Minutes left: 15");
}

static void a_caller_whose_time_is_up_is_dropped_but_not_in_mid_write(void **state)
{
    struct caller *caller = board_after_45_minutes(*state);

    c_call(caller, WRITE_LOCK, 1);
    c_call(caller, TIME_ALLOWED, 45);
    assert_answer(caller, CLOCK, 0, 45);
    c_call(caller, WRITE_LOCK, 0);
    c_begin(caller, CLOCK, 0);
    AWAIT(caller, !caller->slave);
    expect(caller, "Your time is up");
}

static void a_silent_caller_is_dropped(void **state)
{
    struct caller *caller = board(*state);

    c_call(caller, TIME_OUT, 2);
    lengthen_silence(caller->slave, 61);
    c_call(caller, CLOCK, 0);
    lengthen_silence(caller->slave, 61);
    c_begin(caller, CLOCK, 0);
    AWAIT(caller, !caller->slave);
    expect(caller, "Nothing was typed");
}

static void a_call_in_place_of_the_warm_start_hangs_up(void **state)
{
    struct caller *caller = board(*state);

    POKE(caller, 0, 0xcd);
    call_begin(caller, 0, NO_REGISTERS);
    AWAIT(caller, !caller->slave);
}

static void it_grants_no_rights(void **state)
{
    struct caller *caller = board(*state);

    put_text(*state, "6B:SECRET", "Bob's");
    c_call(caller, HIGHEST_USER, 31);
    POKE(caller, WHEEL, 0xff);
    c_call(caller, C_USER, BOB_USER);
    assert_int_equal(on_file(caller, C_OPEN, "SECRET", 0), 0xff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(it_is_there_only_where_it_is_switched_on),
        RIG_TEST(the_modem_is_the_callers_line_and_the_sysop_is_away),
        RIG_TEST(what_one_program_sets_the_next_finds_on_that_line_alone),
        RIG_TEST(older_programs_find_its_variables_by_the_cold_start),
        RIG_TEST(the_clock_is_in_bcd_and_comes_with_the_time_on_line),
        RIG_TEST(a_caller_whose_time_is_up_is_dropped_but_not_in_mid_write),
        RIG_TEST(a_silent_caller_is_dropped),
        RIG_TEST(a_call_in_place_of_the_warm_start_hangs_up),
        RIG_TEST(it_grants_no_rights),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Dates, times and delays. */
#include "tests/kernel/systems/under.h"

#include <time.h>

enum {
    TURBODOS_DAY_OF_1970 = 8037, /* Day 0 is 31 December 1947. */
    TURBODOS_DAY_OF_CPM_0 = 10958,
    LEAP_DAY_2000 = 19053,
    TICKS_PER_SECOND = 60,
};

static void set_clock(struct caller *caller, int day, unsigned hour, unsigned minute,
                      unsigned second)
{
    call(caller, PAGE_T_ENTRY,
         (struct registers){.bc = PAIR(second, T_SET_TIME), .de = PAIR(hour, minute), .hl = day});
}

static int day_of(struct caller *caller)
{
    return (int16_t)t_results(caller, T_GET_TIME, 0, 0).hl;
}

static int64_t local_seconds(void)
{
    struct timespec now;
    struct tm local;

    clock_gettime(CLOCK_REALTIME, &now);
    return now.tv_sec + localtime_r(&now.tv_sec, &local)->tm_gmtoff;
}

static void assert_host_time(struct caller *caller)
{
    int64_t before = local_seconds();
    struct registers now = t_results(caller, T_GET_TIME, 0, 0);
    int64_t hours = (int64_t)(now.hl - TURBODOS_DAY_OF_1970) * 24 + (now.de >> 8);

    assert_in_range((hours * 60 + (now.de & 0xff)) * 60 + (now.bc >> 8), before - 1,
                    local_seconds());
}

static void the_clock_starts_at_the_hosts_local_time(void **state)
{
    assert_host_time(agent(*state, ALICE));
}

static void a_time_set_one_way_reads_the_same_in_the_others(void **state)
{
    struct caller *root = agent(*state, SYSTEM);
    const uint8_t packet[] = {WORD(LEAP_DAY_2000 - TURBODOS_DAY_OF_CPM_0), 0x23, 0x45};

    set_clock(root, LEAP_DAY_2000, 23, 45, 10);
    POKE(root, SCRATCH + sizeof packet, '!');
    assert_in_range(c_call(root, C_GET_TIME, SCRATCH), 0x10, 0x29);
    assert_memory_equal(memory_at(root, SCRATCH), packet, sizeof packet);
    assert_int_equal(*memory_at(root, SCRATCH + sizeof packet), '!');
    c_call(root, C_GET_TIME_IN_FULL, BUFFER);
    assert_memory_equal(memory_at(root, BUFFER), packet, sizeof packet);
    assert_in_range(*memory_at(root, BUFFER + sizeof packet), 0x10, 0x29);
}

static void a_day_after_2037_falls_in_its_own_century(void **state)
{
    enum {
        NEW_YEAR_2040 = 33604,
        QPM_GET_TIME = 38,
    };
    struct caller *root = agent_under(*state, SYSTEM, "QPM");

    set_clock(root, NEW_YEAR_2040, 12, 0, 0);
    c_call(root, QPM_GET_TIME, 0);
    assert_memory_equal(memory_at(root, PAGE_BUFFER), ((uint8_t[]){1, 1, 40}), 3);
}

static void setting_the_time_from_a_packet_zeroes_the_seconds(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    set_clock(root, 0, 0, 0, 40);
    c_call(root, C_SET_TIME, place(root, BYTES(WORD(1), 0x19, 0x59)));
    struct registers now = t_results(root, T_GET_TIME, 0, 0);
    assert_int_equal(now.hl, TURBODOS_DAY_OF_CPM_0 + 1);
    assert_int_equal(now.de, PAIR(19, 59));
    assert_in_range(now.bc >> 8, 0, 20);
}

static void days_before_1948_are_negative(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    set_clock(root, -2215, 16, 15, 0);
    assert_int_equal(day_of(root), -2215);
    assert_int_equal(t_results(root, T_GET_TIME, 0, 0).de, PAIR(16, 15));
}

static void a_privileged_account_sets_everybodys_clock(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);

    set_clock(root, LEAP_DAY_2000, 12, 0, 0);
    assert_int_equal(day_of(alice), LEAP_DAY_2000);
}

static void an_ordinary_account_sets_only_its_own_until_it_logs_off(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    c_call(alice, C_SET_TIME, place(alice, BYTES(WORD(1), 0x12, 0)));
    assert_host_time(bob);
    set_clock(alice, LEAP_DAY_2000, 12, 0, 0);
    restart_agent(alice);
    assert_int_equal(day_of(alice), LEAP_DAY_2000);
    assert_host_time(bob);
    t_call(alice, T_LOG_ON, LOG_OFF);
    assert_host_time(alice);
}

static void a_delay_lasts_its_ticks_and_the_tick_count_moves(void **state)
{
    enum {
        TICKS = 4
    };
    struct caller *alice = agent(*state, ALICE);
    uint8_t first = t_results(alice, T_GET_TIME, 0, 0).bc;
    int64_t start = milliseconds();

    c_call(alice, C_DELAY, TICKS);
    t_call(alice, T_DELAY, TICKS);
    assert_true(milliseconds() - start >= 2 * (TICKS - 1) * 1000 / TICKS_PER_SECOND);
    assert_true((uint8_t)(t_results(alice, T_GET_TIME, 0, 0).bc - first) >= 2 * (TICKS - 1));
}

static void a_long_delay_ends_with_an_abort_or_a_hang_up(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_begin(alice, C_DELAY, UINT16_MAX);
    assert_true(is_waiting(alice));
    abort_program(alice);
    start_agent(alice, "AGENT");
    t_begin(alice, T_DELAY, UINT16_MAX);
    assert_true(is_waiting(alice));
    hang_up(alice);
}

static void a_delay_of_no_ticks_and_a_dispatch_do_not_wait(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, CALL_C(C_DELAY, 0), CALL_T(T_DELAY, 0), CALL_C(C_DISPATCH, 0), RET);
    call_begin(alice, ROUTINE, NO_REGISTERS);
    assert_false(is_waiting(alice));
    assert_true(agent_is_idle(alice));
}

int main(void)
{
    setenv("TZ", "TEST-5:30", 1);
    tzset();
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_clock_starts_at_the_hosts_local_time),
        RIG_TEST(a_time_set_one_way_reads_the_same_in_the_others),
        RIG_TEST(a_day_after_2037_falls_in_its_own_century),
        RIG_TEST(setting_the_time_from_a_packet_zeroes_the_seconds),
        RIG_TEST(days_before_1948_are_negative),
        RIG_TEST(a_privileged_account_sets_everybodys_clock),
        RIG_TEST(an_ordinary_account_sets_only_its_own_until_it_logs_off),
        RIG_TEST(a_delay_lasts_its_ticks_and_the_tick_count_moves),
        RIG_TEST(a_long_delay_ends_with_an_abort_or_a_hang_up),
        RIG_TEST(a_delay_of_no_ticks_and_a_dispatch_do_not_wait),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

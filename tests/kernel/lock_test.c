/* Record locks, and waiting for them. */
#include "kernel/lock_status.h"
#include "tests/kernel/guest_files.h"

enum {
    RECORDS = 10
};

/* An agent with DATA open in shared mode. */
struct sharer {
    struct caller *caller;
    uint16_t fcb;
};

static struct sharer sharer(struct rig *rig, unsigned flags)
{
    struct caller *caller = agent(rig, ALICE);

    if (records_of(rig, "5B:DATA") == NO_FILE)
        put_records(rig, "5B:DATA", RECORDS, 0);
    t_call(caller, T_COMPAT, flags);
    return (struct sharer){caller, open_file(caller, "DATA", SHARED)};
}

static unsigned lock(struct sharer who, uint32_t record)
{
    return at_record(who.caller, C_LOCK, who.fcb, record);
}

static unsigned unlock(struct sharer who, uint32_t record)
{
    return at_record(who.caller, C_UNLOCK, who.fcb, record);
}

static void wait_for(struct sharer who, uint32_t record)
{
    set_random(who.caller, who.fcb, record);
    c_begin(who.caller, C_LOCK, who.fcb);
    assert_true(is_waiting(who.caller));
}

static void assert_granted(struct sharer who)
{
    assert_false(is_waiting(who.caller));
    assert_int_equal(call_finish(who.caller).a, 0);
}

static void set_count(struct sharer who, unsigned records)
{
    c_call(who.caller, C_MULTI_SECTOR, records);
}

/* `map` has an x for each record that another holds. */
static void assert_locked(struct sharer prober, const char *map)
{
    char found[RECORDS + 1] = "";

    for (unsigned record = 0; record < RECORDS; record++) {
        found[record] = lock(prober, record) == LOCKED ? 'x' : '.';
        assert_int_equal(unlock(prober, record), 0);
    }
    assert_string_equal(found, map);
}

static void a_lock_keeps_others_from_locking_and_writing_but_not_reading(void **state)
{
    struct sharer one = sharer(*state, 0), two = sharer(*state, 0);

    assert_int_equal(lock(one, 3), 0);
    assert_int_equal(lock(one, 3), 0);
    assert_locked(two, "...x......");
    assert_int_equal(read_at(two.caller, two.fcb, 3), 3);
    assert_int_equal(write_next(two.caller, two.fcb, 'x'), LOCKED);
    assert_int_equal(write_at(two.caller, two.fcb, 3, 'x'), LOCKED);
    assert_int_equal(at_record(two.caller, C_WRITE_ZERO_FILL, two.fcb, 3), LOCKED);
    assert_int_equal(write_at(one.caller, one.fcb, 3, 'y'), 0);
    assert_int_equal(unlock(one, 3), 0);
    assert_int_equal(write_at(two.caller, two.fcb, 3, 'x'), 0);
}

static void ranges_are_locked_whole_or_not_at_all_and_unlocked_in_part(void **state)
{
    struct sharer one = sharer(*state, 0), two = sharer(*state, 0), prober = sharer(*state, 0);

    set_count(one, 5);
    set_count(two, 3);
    assert_int_equal(lock(one, 3), 0);
    assert_int_equal(lock(two, 1), LOCKED);
    c_call(two.caller, C_SET_DMA, BUFFER);
    assert_int_equal(at_record(two.caller, C_WRITE_RANDOM, two.fcb, 1), LOCKED);
    assert_int_equal(stored_at(*state, "5B:DATA", 3), 3);
    assert_locked(prober, "...xxxxx..");
    set_count(one, 2);
    assert_int_equal(unlock(one, 4), 0);
    assert_locked(prober, "...x..xx..");
}

static void the_all_inclusive_lock_is_apart_from_the_others(void **state)
{
    struct sharer one = sharer(*state, 0), two = sharer(*state, 0);

    lock(one, 2);
    assert_int_equal(lock(two, ALL_RECORDS), LOCKED);
    assert_int_equal(lock(one, ALL_RECORDS), 0);
    assert_int_equal(position_of(one.caller, one.fcb), 2);
    assert_int_equal(unlock(one, 5), 0);
    assert_locked(two, "xxxxxxxxxx");
    assert_int_equal(write_at(two.caller, two.fcb, RECORDS, 'x'), LOCKED);
    assert_int_equal(unlock(one, ALL_RECORDS), 0);
    assert_locked(two, "..x.......");
}

static void a_lock_positions_the_file_and_checks_the_record(void **state)
{
    struct sharer one = sharer(*state, 0), two = sharer(*state, LOGICAL);

    for (unsigned function = C_LOCK; function <= C_UNLOCK; function++) {
        assert_int_equal(at_record(one.caller, function, one.fcb, 7), 0);
        assert_int_equal(read_next(one.caller, one.fcb), 7);
        assert_int_equal(at_record(one.caller, function, one.fcb, RECORDS + 1), UNWRITTEN_DATA);
        assert_int_equal(at_record(one.caller, function, one.fcb, 5000), UNWRITTEN_EXTENT);
        assert_int_equal(at_record(one.caller, function, one.fcb, FILE_MAX_RECORDS), BAD_RECORD);
        assert_int_equal(lock(two, RECORDS + 1), 0);
    }
}

static void the_record_after_the_last_is_locked_to_append(void **state)
{
    put_records(*state, "5B:DATA", EXTENT_RECORDS, 0);
    struct sharer one = sharer(*state, 0), two = sharer(*state, 0);

    assert_int_equal(lock(one, EXTENT_RECORDS), 0);
    assert_int_equal(lock(two, EXTENT_RECORDS), LOCKED);
    assert_int_equal(records_of(*state, "5B:DATA"), EXTENT_RECORDS);
    assert_int_equal(write_next(one.caller, one.fcb, 'n'), 0);
    assert_int_equal(unlock(one, EXTENT_RECORDS), 0);
    assert_int_equal(read_at(two.caller, two.fcb, EXTENT_RECORDS), 'n');
}

static void logical_locks_are_any_number_and_stop_no_logical_writer(void **state)
{
    struct sharer one = sharer(*state, LOGICAL), two = sharer(*state, LOGICAL);

    assert_int_equal(lock(one, ALL_RECORDS - 1), 0);
    assert_int_equal(lock(two, ALL_RECORDS - 1), LOCKED);
    assert_int_equal(lock(one, 4), 0);
    assert_int_equal(read_next(one.caller, one.fcb), 0);
    assert_int_equal(write_at(two.caller, two.fcb, 4, 'x'), 0);
}

static void locks_do_nothing_outside_shared_mode(void **state)
{
    struct sharer prober = sharer(*state, MIXED_MODE), other = sharer(*state, UINT8_MAX);

    for (unsigned mode = 0; mode <= READ_ONLY; mode += READ_ONLY) {
        other.fcb = open_file(other.caller, "DATA", mode);
        assert_int_equal(lock(other, ALL_RECORDS), 0);
        assert_locked(prober, "..........");
        lock(prober, 1);
        assert_int_equal(lock(other, 1), 0);
        assert_int_equal(unlock(other, 1), 0);
    }
}

static void a_reader_of_a_global_file_may_lock_it_against_writers(void **state)
{
    struct caller *alice = agent(*state, ALICE), *root = agent(*state, SYSTEM);

    put_records(*state, "0B:OURS", 1, ATTRIBUTE_GLOBAL);
    at_record(alice, C_LOCK, open_file(alice, "OURS", SHARED), ALL_RECORDS);
    t_call(root, T_COMPAT, PERMISSIVE);
    assert_int_equal(write_next(root, open_file(root, "OURS", SHARED), 1), LOCKED);
}

static void close_data(struct caller *caller)
{
    on_file(caller, C_CLOSE, "DATA", 0);
}

static void reset_system(struct caller *caller)
{
    t_call(caller, T_RESET, 0);
}

static void log_off(struct caller *caller)
{
    t_call(caller, T_LOG_ON, LOG_OFF);
}

static void every_way_of_letting_go_serves_the_waiter(void **state)
{
    void (*const ends[])(struct caller *) = {close_data, reset_system,  log_off,
                                             leave,      abort_program, hang_up};
    struct sharer waiter = sharer(*state, SUSPEND);

    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        struct sharer holder = sharer(*state, 0);
        assert_int_equal(lock(holder, 1), 0);
        wait_for(waiter, 1);
        ends[i](holder.caller);
        assert_granted(waiter);
        unlock(waiter, 1);
    }
}

static void a_partial_close_keeps_the_locks(void **state)
{
    struct sharer one = sharer(*state, 0), two = sharer(*state, 0);

    lock(one, 1);
    assert_int_equal(on_file(one.caller, C_CLOSE, "DATA", F5), 0);
    assert_locked(two, ".x........");
}

static void waiters_are_served_in_order_and_may_leave_the_line(void **state)
{
    struct sharer line[5];

    for (size_t i = 0; i < COUNT_OF(line); i++)
        line[i] = sharer(*state, SUSPEND);
    lock(line[0], 1);
    for (size_t i = COUNT_OF(line) - 1; i > 0; i--)
        wait_for(line[i], 1);
    abort_program(line[4].caller);
    hang_up(line[2].caller);
    unlock(line[0], 1);
    wait_for(line[0], 1);
    assert_granted(line[3]);
    assert_true(is_waiting(line[1].caller));
    unlock(line[3], 1);
    assert_granted(line[1]);
    assert_true(is_waiting(line[0].caller));
    assert_int_equal(times_logged(*state, "deadlock", NULL), 0);
}

static void a_waiter_for_everything_is_not_starved_nor_blocks_a_holder(void **state)
{
    struct sharer holder = sharer(*state, SUSPEND), whole = sharer(*state, SUSPEND);
    struct sharer late = sharer(*state, SUSPEND);

    lock(holder, 1);
    wait_for(whole, ALL_RECORDS);
    wait_for(late, 2);
    assert_int_equal(lock(holder, 3), 0);
    abort_program(whole.caller);
    assert_granted(late);
}

static void waiters_for_ranges_and_for_single_records_share_one_order(void **state)
{
    struct sharer holder = sharer(*state, SUSPEND), early = sharer(*state, SUSPEND);
    struct sharer range = sharer(*state, SUSPEND), late = sharer(*state, SUSPEND);

    lock(holder, 1);
    wait_for(early, 1);
    set_count(range, 3);
    wait_for(range, 1);
    wait_for(late, 3);
    unlock(holder, 1);
    assert_granted(early);
    assert_true(is_waiting(late.caller));
    unlock(early, 1);
    assert_granted(range);
    wait_for(early, 2);
    unlock(range, 1);
    assert_granted(early);
    assert_granted(late);

    wait_for(range, 1);
    wait_for(holder, 1);
    abort_program(range.caller);
    assert_granted(holder);
}

static void a_deadlock_is_logged_and_ends_when_one_is_aborted(void **state)
{
    struct sharer ring[3];
    struct syslog_entry entry;

    for (size_t i = 0; i < COUNT_OF(ring); i++) {
        ring[i] = sharer(*state, SUSPEND);
        lock(ring[i], i);
    }
    for (size_t i = 0; i < COUNT_OF(ring); i++) {
        assert_int_equal(times_logged(*state, "deadlock", NULL), 0);
        wait_for(ring[i], (i + 1) % COUNT_OF(ring));
    }
    assert_int_not_equal(times_logged(*state, "deadlock", &entry), 0);
    assert_non_null(strstr(entry.detail, "DATA"));
    abort_program(ring[1].caller);
    assert_granted(ring[0]);
}

static void a_deadlock_that_keeps_coming_back_is_logged_once_a_second(void **state)
{
    struct sharer one = sharer(*state, SUSPEND), two = sharer(*state, SUSPEND);
    int64_t start = milliseconds();

    POKE(two.caller, ROUTINE, RET);
    t_call(two.caller, T_ABORT_ADDRESS, ROUTINE);
    lock(one, 1);
    lock(two, 2);
    wait_for(one, 2);
    wait_for(two, 1);
    for (int i = 0; i < 50; i++) {
        type(two.caller, CTRL_S CTRL_C);
        assert_true(is_waiting(two.caller));
    }
    size_t entries = times_logged(*state, "deadlock", NULL);
    assert_in_range(entries, 1, 1 + (milliseconds() - start) / 1000);
}

static void the_operator_sees_who_holds_and_who_waits(void **state)
{
    struct sharer holder = sharer(*state, 0), waiter = sharer(*state, SUSPEND);
    struct lock_status last[LOCK_WAITING + 1] = {0};
    size_t count;

    set_count(holder, 3);
    lock(holder, 2);
    wait_for(waiter, 4);
    struct lock_status *list = lock_status_list(holder.caller->rig->kernel, &count);
    for (size_t i = 0; i < count; i++)
        last[list[i].kind] = list[i];
    free(list);
    assert_int_equal(count, 4);
    assert_string_equal(last[LOCK_OPEN].mode, "shared");
    assert_int_equal(last[LOCK_HELD].slave, status_of(holder.caller).number);
    assert_int_equal(PAIR(last[LOCK_HELD].first, last[LOCK_HELD].count), PAIR(2, 3));
    assert_int_equal(last[LOCK_WAITING].slave, status_of(waiter.caller).number);
    assert_int_equal(last[LOCK_WAITING].first, 4);
}

static void locks_meet_a_limit_that_troubles_nobody_else(void **state)
{
    struct sharer greedy = sharer(*state, LOGICAL), other = sharer(*state, LOGICAL);
    uint32_t record = 0;

    while (lock(greedy, record) == 0) {
        record += 2;
        assert_in_range(record, 0, 50000);
    }
    assert_int_equal(lock(other, record), 0);
    assert_int_equal(unlock(greedy, 0), 0);
    assert_int_equal(lock(greedy, record + 2), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_lock_keeps_others_from_locking_and_writing_but_not_reading),
        RIG_TEST(ranges_are_locked_whole_or_not_at_all_and_unlocked_in_part),
        RIG_TEST(the_all_inclusive_lock_is_apart_from_the_others),
        RIG_TEST(a_lock_positions_the_file_and_checks_the_record),
        RIG_TEST(the_record_after_the_last_is_locked_to_append),
        RIG_TEST(logical_locks_are_any_number_and_stop_no_logical_writer),
        RIG_TEST(locks_do_nothing_outside_shared_mode),
        RIG_TEST(a_reader_of_a_global_file_may_lock_it_against_writers),
        RIG_TEST(every_way_of_letting_go_serves_the_waiter),
        RIG_TEST(a_partial_close_keeps_the_locks),
        RIG_TEST(waiters_are_served_in_order_and_may_leave_the_line),
        RIG_TEST(a_waiter_for_everything_is_not_starved_nor_blocks_a_holder),
        RIG_TEST(waiters_for_ranges_and_for_single_records_share_one_order),
        RIG_TEST(a_deadlock_is_logged_and_ends_when_one_is_aborted),
        RIG_TEST(a_deadlock_that_keeps_coming_back_is_logged_once_a_second),
        RIG_TEST(the_operator_sees_who_holds_and_who_waits),
        RIG_TEST(locks_meet_a_limit_that_troubles_nobody_else),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

/* The four open modes, and what each lets others do. */
#include "tests/kernel/guest_files.h"

enum mode {
    IS_EXCLUSIVE,
    IS_SHARED,
    IS_READ_ONLY,
    IS_PERMISSIVE
};

static const unsigned requests[] = {0, F5, F6, F5 | F6};

static enum mode mode_of(unsigned request, unsigned flags)
{
    static const enum mode strict[] = {IS_EXCLUSIVE, IS_SHARED, IS_READ_ONLY, IS_READ_ONLY};
    static const enum mode relaxed[] = {IS_PERMISSIVE, IS_SHARED, IS_READ_ONLY, IS_EXCLUSIVE};

    return (flags & PERMISSIVE ? relaxed : strict)[request / F5];
}

static bool go_together(enum mode first, enum mode second, unsigned second_flags)
{
    if (first == IS_EXCLUSIVE || second == IS_EXCLUSIVE)
        return false;
    return first == second || first == IS_PERMISSIVE || second == IS_PERMISSIVE ||
           second_flags & MIXED_MODE;
}

/* Way 0 to 15: each request under each setting of the two flags that matter. */
struct way {
    unsigned request, flags;
};

static struct way way_number(unsigned number)
{
    return (struct way){requests[number % 4],
                        (number & 4 ? PERMISSIVE : 0) | (number & 8 ? MIXED_MODE : 0)};
}

static uint16_t prepare(struct caller *caller, struct way way)
{
    t_call(caller, T_RESET, 0);
    t_call(caller, T_COMPAT, way.flags);
    return new_fcb(caller, "DATA", way.request);
}

static void every_pair_of_opens_under_every_flag(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 2, 0);
    for (unsigned pair = 0; pair < 16 * 16; pair++) {
        struct way first = way_number(pair / 16), second = way_number(pair % 16);
        enum mode held = mode_of(first.request, first.flags);
        enum mode asked = mode_of(second.request, second.flags);
        uint16_t first_fcb = prepare(one, first), second_fcb = prepare(two, second);

        assert_int_equal(c_call(one, C_OPEN, first_fcb), 0);
        bool opened = c_call(two, C_OPEN, second_fcb) == 0;
        if (opened != go_together(held, asked, second.flags)) {
            fail_because("f5-f6 %02X with flags %02X, then %02X with %02X: opened is %d",
                         first.request, first.flags, second.request, second.flags, opened);
        }
        assert_int_equal(write_at(one, first_fcb, 0, pair),
                         held == IS_READ_ONLY ? NOT_WRITABLE : 0);
        if (!opened)
            continue;
        assert_int_equal(read_at(two, second_fcb, 0), stored_at(*state, "5B:DATA", 0));
        bool writes = asked != IS_READ_ONLY && held != IS_PERMISSIVE;
        if (held != IS_SHARED || asked != IS_PERMISSIVE)
            assert_int_equal(write_at(two, second_fcb, 1, pair), writes ? 0 : NOT_WRITABLE);
    }
}

static void make_leaves_the_file_shared_or_in_the_default_mode(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    make_file(one, "OPEN", 0);
    open_file(two, "OPEN", 0);
    t_call(one, T_COMPAT, 0);
    make_file(one, "MINE", 0);
    assert_int_equal(on_file(two, C_OPEN, "MINE", SHARED), FAILED);
    write_next(one, make_file(one, "OURS", SHARED), 1);
    assert_int_equal(write_next(two, open_file(two, "OURS", SHARED), 2), 0);
}

static void the_flags_revert_to_the_operators_default(void **state)
{
    struct rig *rig = *state;

    assert_int_equal(kernel_default_settings.compat, PERMISSIVE | SUSPEND | MIXED_MODE | LOGICAL);
    rig->settings.compat = 0;
    kernel_configure(rig->kernel, &rig->settings);
    struct caller *one = agent(rig, ALICE), *two = agent(rig, ALICE);
    t_call(one, T_COMPAT, PERMISSIVE);
    restart_agent(one);
    make_file(one, "DATA", 0);
    assert_int_equal(on_file(two, C_OPEN, "DATA", SHARED), FAILED);
}

static void the_first_permissive_writer_has_the_file_until_it_closes(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 1, 0);
    uint16_t first = open_file(one, "DATA", 0), second = open_file(two, "DATA", 0);
    assert_int_equal(write_at(two, second, 1, 'b'), 0);
    assert_int_equal(write_next(one, first, 'a'), NOT_WRITABLE);
    name_fcb(memory_at(two, second), "DATA", F5);
    assert_int_equal(c_call(two, C_CLOSE, second), 0);
    assert_int_equal(write_at(one, first, 0, 'a'), NOT_WRITABLE);
    assert_int_equal(on_file(two, C_CLOSE, "DATA", 0), 0);
    assert_int_equal(write_at(one, first, 0, 'a'), 0);
    assert_int_equal(write_at(two, second, 0, 'b'), NOT_WRITABLE);
}

static void appended_records_are_there_for_others_at_once(void **state)
{
    struct caller *writer = agent(*state, ALICE), *reader = agent(*state, ALICE);

    for (unsigned mode = 0; mode <= SHARED; mode += SHARED) {
        const char *name = mode ? "SHARED" : "PERMISS";
        uint16_t in = make_file(writer, name, mode), out = open_file(reader, name, mode);
        for (unsigned record = 0; record < EXTENT_RECORDS + 2; record++) {
            assert_int_equal(c_call(reader, C_READ, out), END_OF_FILE);
            write_next(writer, in, record);
            assert_int_equal(read_next(reader, out), record);
        }
    }
}

static void anothers_open_file_cannot_be_deleted_renamed_or_changed(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 2, 0);
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        open_file(one, "DATA", requests[i]);
        assert_int_equal(on_file(two, C_DELETE, "DAT?", 0), FAILED);
        assert_int_equal(rename_file(two, "DATA", "OTHER"), FAILED);
        assert_int_equal(on_file(two, C_SET_ATTRIBUTES, "DATA", ATTRIBUTE_F2), FAILED);
    }
    assert_int_equal(attributes_of(*state, "5B:DATA"), 0);
}

static void ones_own_open_file_is_closed_first(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    make_file(one, "DATA", 0);
    assert_int_equal(on_file(one, C_SET_ATTRIBUTES, "DATA", ATTRIBUTE_F2), 0);
    c_call(two, C_CLOSE, open_file(two, "DATA", EXCLUSIVE));
    open_file(one, "DATA", EXCLUSIVE);
    assert_int_equal(rename_file(one, "DATA", "OTHER"), 0);
    c_call(two, C_CLOSE, open_file(two, "OTHER", EXCLUSIVE));
    open_file(one, "OTHER", EXCLUSIVE);
    assert_int_equal(on_file(one, C_DELETE, "OTHER", 0), 0);
    make_file(two, "OTHER", 0);
    make_file(two, "DATA", 0);
}

static void a_second_open_changes_the_mode_and_one_close_ends_it(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 1, 0);
    open_file(one, "DATA", EXCLUSIVE);
    uint16_t fcb = open_file(one, "DATA", SHARED);
    open_file(two, "DATA", SHARED);
    assert_int_equal(on_file(two, C_OPEN, "DATA", EXCLUSIVE), FAILED);
    assert_int_equal(c_call(one, C_CLOSE, fcb), 0);
    open_file(two, "DATA", EXCLUSIVE);
}

static void a_close_straight_after_a_shared_open_is_not_partial(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    assert_int_equal(c_call(one, C_CLOSE, make_file(one, "DATA", SHARED)), 0);
    open_file(two, "DATA", EXCLUSIVE);
}

static void a_global_file_is_one_file_to_all_its_users(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);

    put_records(*state, "0B:OURS", 1, ATTRIBUTE_GLOBAL);
    uint16_t fcb = open_file(alice, "OURS", 0);
    assert_int_equal(on_file(root, C_DELETE, "OURS", 0), FAILED);
    c_call(alice, C_CLOSE, fcb);
    open_file(root, "OURS", EXCLUSIVE);
    assert_int_equal(on_file(alice, C_OPEN, "OURS", READ_ONLY), FAILED);
}

/* Returns how many it could make. */
static unsigned make_many(struct caller *caller, unsigned count, unsigned mode)
{
    char name[20];

    for (unsigned made = 0; made < count; made++) {
        snprintf(name, sizeof name, "F%u", made);
        if (on_file(caller, C_MAKE, name, mode) != 0)
            return made;
    }
    return count;
}

static void beyond_256_files_the_oldest_that_guards_least_is_closed(void **state)
{
    struct caller *one = agent(*state, ALICE), *two = agent(*state, ALICE);

    make_file(one, "SHARED", SHARED);
    write_next(one, make_file(one, "WRITTEN", 0), 1);
    make_file(one, "MINE", 0);
    open_file(one, "MINE", EXCLUSIVE);
    assert_int_equal(make_many(one, 300, 0), 300);
    open_file(two, "F0", EXCLUSIVE);
    for (const char *const *name = (const char *const[]){"SHARED", "WRITTEN", "MINE", "F299", NULL};
         *name; name++)
        assert_int_equal(on_file(two, C_OPEN, *name, EXCLUSIVE), FAILED);
}

static void the_257th_shared_file_is_refused(void **state)
{
    assert_int_equal(make_many(agent(*state, ALICE), 300, SHARED), 256);
    make_file(agent(*state, ALICE), "OTHER", SHARED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(every_pair_of_opens_under_every_flag),
        RIG_TEST(make_leaves_the_file_shared_or_in_the_default_mode),
        RIG_TEST(the_flags_revert_to_the_operators_default),
        RIG_TEST(the_first_permissive_writer_has_the_file_until_it_closes),
        RIG_TEST(appended_records_are_there_for_others_at_once),
        RIG_TEST(anothers_open_file_cannot_be_deleted_renamed_or_changed),
        RIG_TEST(ones_own_open_file_is_closed_first),
        RIG_TEST(a_second_open_changes_the_mode_and_one_close_ends_it),
        RIG_TEST(a_close_straight_after_a_shared_open_is_not_partial),
        RIG_TEST(a_global_file_is_one_file_to_all_its_users),
        RIG_TEST(beyond_256_files_the_oldest_that_guards_least_is_closed),
        RIG_TEST(the_257th_shared_file_is_refused),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

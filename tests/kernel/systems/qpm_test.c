/* QP/M's search for files, its errors, and its smaller differences, from the Interface Guide. */
#include "tests/kernel/systems/under.h"

enum {
    DEFAULT_DRIVE = 41,
    DEFAULT_USER,
    FREE_SPACE,
    DISABLED = 0xff,
};

static void assert_ends_with(struct caller *caller, unsigned function, uint16_t fcb,
                             const char *message)
{
    c_begin(caller, function, fcb);
    expect(caller, message);
    expect(caller, "}");
    start_under(caller, "QPM");
}

static void print_string_returns_the_address_of_its_end(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");
    uint16_t text = place_text(alice, "abc$");

    assert_int_equal(c_results(alice, C_PRINT_STRING, text).de, text + 3);
}

static void a_default_above_14_disables_and_all_last_until_the_log_off(void **state)
{
    for (unsigned function = DEFAULT_DRIVE; function <= DEFAULT_USER; function++) {
        struct caller *alice = agent_under(*state, ALICE, "QPM");

        assert_int_equal(c_call(alice, function, ASK), 0);
        c_call(alice, function, 15);
        assert_int_equal(c_call(alice, function, ASK), DISABLED);
        c_call(alice, function, 14);
        leave(alice);
        start_under(alice, "QPM");
        assert_int_equal(c_call(alice, function, ASK), 14);
        t_call(alice, T_LOG_ON, LOG_OFF);
        assert_int_equal(c_call(alice, function, ASK), 0);
    }
}

static void open_tries_the_user_then_the_default_user_then_the_default_drive(void **state)
{
    static const char *const places[] = {"0B:DATA", "3B:DATA", "3A:DATA"};
    struct caller *root = agent_under(*state, SYSTEM, "QPM");

    c_call(root, DEFAULT_USER, 3);
    for (size_t i = 0; i < COUNT_OF(places); i++)
        put_bytes(*state, places[i], (uint8_t[RECORD_SIZE]){i + 1}, RECORD_SIZE, 0);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        assert_int_equal(c_call(root, C_READ, open_file(root, "DA?A", 0)), 0);
        assert_int_equal(*memory_at(root, PAGE_BUFFER), i + 1);
        remove_file(*state, places[i]);
    }
    assert_int_equal(on_file(root, C_OPEN, "DA?A", 0), FAILED);
}

static void each_search_can_be_disabled_and_only_open_makes_one(void **state)
{
    struct caller *root = agent_under(*state, SYSTEM, "QPM");

    put_records(*state, "3A:THEIRS", 1, 0);
    put_records(*state, "0A:MINE", 1, 0);
    c_call(root, DEFAULT_USER, 3);
    assert_int_equal(on_file(root, C_SEARCH_FIRST, "THEIRS", 0), FAILED);
    assert_int_equal(on_file(root, C_DELETE, "THEIRS", 0), FAILED);
    c_call(root, DEFAULT_USER, 15);
    assert_int_equal(on_file(root, C_OPEN, "THEIRS", 0), FAILED);
    assert_int_equal(on_file(root, C_OPEN, "MINE", 0), 0);
    c_call(root, DEFAULT_DRIVE, 15);
    assert_int_equal(on_file(root, C_OPEN, "MINE", 0), FAILED);
    c_call(root, DEFAULT_DRIVE, 9);
    assert_int_equal(on_file(root, C_OPEN, "MINE", 0), FAILED);
}

static void a_tagged_fcb_outlasts_the_defaults_and_never_writes(void **state)
{
    struct caller *root = agent_under(*state, SYSTEM, "QPM");

    put_records(*state, "3A:DATA", 200, 0);
    c_call(root, DEFAULT_USER, 3);
    uint16_t fcb = open_file(root, "DATA", 0);

    assert_int_equal(write_next(root, make_file(root, "DATA", 0), 'n'), 0);
    c_call(root, DEFAULT_USER, 4);
    c_call(root, C_USER, 9);
    assert_int_equal(read_at(root, fcb, 150), 150);
    assert_int_equal(read_next(root, fcb), 150);
    c_call(root, C_FILE_SIZE, fcb);
    assert_int_equal(random_of(root, fcb), 200);
    assert_int_equal(c_call(root, C_CLOSE, fcb), FAILED);
    c_call(root, C_USER, 3);
    c_call(root, C_SELECT, DRIVE_A);
    assert_int_equal(c_call(root, C_CLOSE, fcb), 0);
    assert_ends_with(root, C_WRITE, fcb, "QDOS error on A: File R/O\r\n");
    assert_int_equal(stored_at(*state, "3A:DATA", 151), 151);
}

static void a_default_user_gives_an_ordinary_account_only_global_files(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    put_records(*state, "0A:OPEN", 2, ATTRIBUTE_GLOBAL);
    put_records(*state, "0A:SHUT", 2, 0);
    put_records(*state, "6B:BOBS", 2, ATTRIBUTE_GLOBAL);
    uint16_t fcb = open_file(alice, "OPEN", 0);

    assert_int_equal(read_at(alice, fcb, 1), 1);
    assert_int_equal(on_file(alice, C_OPEN, "SHUT", 0), FAILED);
    name_fcb(memory_at(alice, fcb), "SHUT", 0);
    assert_int_not_equal(c_call(alice, C_READ_RANDOM, fcb), 0);
    c_call(alice, DEFAULT_USER, BOB_USER);
    assert_int_equal(on_file(alice, C_OPEN, "BOBS", 0), FAILED);
}

static void rubbish_in_s1_misleads_nothing(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");
    uint16_t fcb = make_file(alice, "DATA", 0);

    *memory_at(alice, fcb + FCB_S1) = 0x11;
    assert_int_equal(write_next(alice, fcb, 'x'), 0);
    assert_int_equal(read_at(alice, fcb, 0), 'x');
}

static void a_change_to_what_is_read_only_ends_the_program(void **state)
{
    static const unsigned changes[] = {C_WRITE, C_WRITE_RANDOM, C_WRITE_ZERO_FILL, C_DELETE,
                                       C_RENAME};
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    put_records(*state, "5B:FIXED", 1, ATTRIBUTE_READ_ONLY);
    put_records(*state, "5B:DATA", 1, 0);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        uint16_t fcb = new_fcb(alice, "FIXED", 0);

        name_fcb(memory_at(alice, fcb + FCB_MAP), "NEW", 0);
        assert_ends_with(alice, changes[i], fcb, "QDOS error on B: File R/O\r\n");
    }
    c_call(alice, C_PROTECT, 0);
    assert_ends_with(alice, C_WRITE, open_file(alice, "DATA", 0), "QDOS error on B: R/O\r\n");
    assert_ends_with(alice, C_MAKE, new_fcb(alice, "NEW", 0), "QDOS error on B: R/O\r\n");
    assert_ends_with(alice, C_SET_ATTRIBUTES, new_fcb(alice, "DATA", 0),
                     "QDOS error on B: R/O\r\n");
}

static void a_random_record_has_16_bits(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");
    uint16_t fcb = make_file(alice, "DATA", 0);

    assert_int_equal(write_at(alice, fcb, 0x10000, 'x'), BAD_RECORD);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 0x10000), BAD_RECORD);
    assert_int_equal(write_at(alice, fcb, 0xffff, 'x'), 0);
    c_call(alice, C_FILE_SIZE, fcb);
    assert_int_equal(random_of(alice, fcb), 0x10000);
}

static void free_space_is_in_records_as_far_as_16_bits_go(void **state)
{
    struct rig *rig = *state;

    rig->settings.quota_kilobytes = 64;
    kernel_configure(rig->kernel, &rig->settings);
    assert_int_equal(c_results(agent_under(rig, ALICE, "QPM"), FREE_SPACE, 0).hl, 512);
    assert_int_equal(c_results(agent_under(rig, SYSTEM, "QPM"), FREE_SPACE, 0).hl, 0xffff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(print_string_returns_the_address_of_its_end),
        RIG_TEST(a_default_above_14_disables_and_all_last_until_the_log_off),
        RIG_TEST(open_tries_the_user_then_the_default_user_then_the_default_drive),
        RIG_TEST(each_search_can_be_disabled_and_only_open_makes_one),
        RIG_TEST(a_tagged_fcb_outlasts_the_defaults_and_never_writes),
        RIG_TEST(a_default_user_gives_an_ordinary_account_only_global_files),
        RIG_TEST(rubbish_in_s1_misleads_nothing),
        RIG_TEST(a_change_to_what_is_read_only_ends_the_program),
        RIG_TEST(a_random_record_has_16_bits),
        RIG_TEST(free_space_is_in_records_as_far_as_16_bits_go),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

/* Searching, deleting, renaming, attributes, user numbers, global files and parsing names. */
#include "tests/kernel/guest_files.h"

enum {
    UNUSED_ENTRY = 0xe5
};

static void put_three_files(struct rig *rig)
{
    put_records(rig, "5B:ONE.TXT", 3, ATTRIBUTE_F4);
    put_records(rig, "5B:TWO.TXT", 0, 0);
    put_records(rig, "5B:TWO.BAK", 1, 0);
}

static void a_search_returns_the_directory_entry(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint8_t expected[FCB_MAP] = {[FCB_RC] = 3};

    put_three_files(*state);
    name_fcb(expected, "ONE.TXT", ATTRIBUTE_F4);
    expected[0] = ALICE_USER;
    assert_memory_equal(first_entry(alice, new_fcb(alice, "ONE.TXT", 0)), expected, FCB_MAP);
    assert_null(next_entry(alice));
    assert_null(next_entry(alice));
}

static void a_search_matches_wild_cards_in_the_current_library(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_three_files(*state);
    put_records(*state, "6B:HIS.TXT", 1, 0);
    put_records(*state, "0B:OURS.TXT", 1, ATTRIBUTE_GLOBAL);
    put_records(*state, "5A:FAR.TXT", 1, 0);
    assert_int_equal(count_entries(alice, new_fcb(alice, "????????.???", 0)), 3);
    assert_int_equal(count_entries(alice, new_fcb(alice, "????????.TXT", 0)), 2);
    assert_int_equal(count_entries(alice, new_fcb(alice, "T?O.???", 0)), 2);
    assert_int_equal(count_entries(alice, new_fcb(alice, "??.???", 0)), 0);
    assert_int_equal(count_entries(alice, new_fcb(alice, "A:???.TXT", 0)), 1);
}

static void search_next_without_a_search_finds_nothing(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_three_files(*state);
    assert_non_null(first_entry(alice, new_fcb(alice, "????????.???", 0)));
    restart_agent(alice);
    assert_null(next_entry(alice));
}

/* A bit for each user number that has an entry. */
static uint32_t users_in_directory(struct caller *caller)
{
    uint16_t fcb = new_fcb(caller, "IGNORED", 0);
    uint32_t users = 0;

    POKE(caller, fcb, '?');
    const uint8_t *entry = first_entry(caller, fcb);
    assert_int_equal(entry[0], UNUSED_ENTRY);
    assert_int_equal(entry[FCB_RC], 0xff);
    for (; entry; entry = next_entry(caller)) {
        for (unsigned i = 0; i < RECORD_SIZE; i += ENTRY_SIZE) {
            unsigned user = *memory_at(caller, PAGE_BUFFER + i);
            users |= user < USER_COUNT ? 1U << user : 0;
        }
    }
    return users;
}

static void drive_question_mark_gives_the_label_and_what_the_account_may_see(void **state)
{
    put_three_files(*state);
    put_records(*state, "6B:HIS", 1, 0);
    put_records(*state, "31B:SECRET", 1, 0);
    assert_int_equal(users_in_directory(agent(*state, SYSTEM)), 1U << 5 | 1U << 6 | 1U << 31);
    assert_int_equal(users_in_directory(agent(*state, ALICE)), 1U << 5);
}

static void delete_removes_all_that_match(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_three_files(*state);
    put_records(*state, "5B:KEPT.TXT", 1, ATTRIBUTE_READ_ONLY);
    assert_int_equal(on_file(alice, C_DELETE, "????????.TXT", 0), 0);
    assert_int_equal(records_of(*state, "5B:ONE.TXT"), NO_FILE);
    assert_int_equal(records_of(*state, "5B:TWO.TXT"), NO_FILE);
    assert_int_equal(records_of(*state, "5B:TWO.BAK"), 1);
    assert_int_equal(on_file(alice, C_DELETE, "????????.TXT", 0), FAILED);
}

static void delete_with_f5_does_nothing(void **state)
{
    put_three_files(*state);
    assert_int_equal(on_file(agent(*state, ALICE), C_DELETE, "ONE.TXT", F5), 0);
    assert_int_equal(records_of(*state, "5B:ONE.TXT"), 3);
}

static void rename_keeps_the_records_and_ignores_the_second_drive(void **state)
{
    put_three_files(*state);
    assert_int_equal(rename_file(agent(*state, ALICE), "ONE.TXT", "A:NEW.DOC"), 0);
    assert_int_equal(records_of(*state, "5B:ONE.TXT"), NO_FILE);
    assert_int_equal(stored_at(*state, "5B:NEW.DOC", 2), 2);
}

static void rename_refuses_wild_cards_and_a_name_in_use(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_three_files(*state);
    assert_int_equal(rename_file(alice, "ON?.TXT", "NEW"), FAILED);
    assert_int_equal(rename_file(alice, "ONE.TXT", "NE?"), FAILED);
    assert_int_equal(rename_file(alice, "ONE.TXT", ""), FAILED);
    assert_int_equal(rename_file(alice, "ONE.TXT", "TWO.BAK"), FAILED);
    assert_int_equal(records_of(*state, "5B:ONE.TXT"), 3);
    assert_int_equal(records_of(*state, "5B:TWO.BAK"), 1);
}

static void each_attribute_but_f5_to_f8_is_stored(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_three_files(*state);
    for (unsigned bit = 1; bit < 1U << FILE_NAME_LENGTH; bit <<= 1) {
        assert_int_equal(on_file(alice, C_SET_ATTRIBUTES, "ONE.TXT", bit), 0);
        assert_int_equal(attributes_in(first_entry(alice, new_fcb(alice, "ONE.TXT", 0))),
                         bit & ATTRIBUTES_STORED);
    }
}

static void a_privileged_program_changes_user_until_it_ends(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    put_three_files(*state);
    c_call(root, C_USER, USER_COUNT + ALICE_USER);
    assert_int_equal(c_call(root, C_USER, ASK), ALICE_USER);
    open_file(root, "ONE.TXT", 0);
    restart_agent(root);
    assert_int_equal(c_call(root, C_USER, ASK), 0);
}

static void one_name_in_two_libraries_is_two_files(void **state)
{
    struct caller *root = agent(*state, SYSTEM);
    uint16_t first = make_file(root, "DATA", 0);

    c_call(root, C_USER, 1);
    write_next(root, make_file(root, "DATA", 0), 'b');
    c_call(root, C_USER, 0);
    write_next(root, first, 'a');
    assert_int_equal(stored_at(*state, "0B:DATA", 0), 'a');
    assert_int_equal(stored_at(*state, "1B:DATA", 0), 'b');
}

static void only_user_0s_global_files_open_from_other_libraries(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "0B:OURS", 2, ATTRIBUTE_GLOBAL);
    put_records(*state, "0B:PLAIN", 2, 0);
    put_records(*state, "6B:HIS", 2, ATTRIBUTE_GLOBAL);
    assert_int_equal(read_at(alice, open_file(alice, "OURS", 0), 1), 1);
    assert_int_equal(on_file(alice, C_FILE_SIZE, "OURS", 0), 0);
    assert_int_equal(on_file(alice, C_OPEN, "PLAIN", 0), FAILED);
    assert_int_equal(on_file(alice, C_FILE_SIZE, "PLAIN", 0), FAILED);
    assert_int_equal(on_file(alice, C_OPEN, "HIS", 0), FAILED);
}

static void a_file_of_ones_own_hides_a_global_one(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "0B:OURS", 2, ATTRIBUTE_GLOBAL);
    read_next(alice, open_file(alice, "OURS", 0));
    assert_int_equal(write_next(alice, make_file(alice, "OURS", 0), 'm'), 0);
    assert_int_equal(read_next(alice, open_file(alice, "OURS", 0)), 'm');
    assert_int_equal(stored_at(*state, "0B:OURS", 0), 0);
}

static void a_global_file_is_written_only_with_the_global_write_flag(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "0B:OURS", 1, ATTRIBUTE_GLOBAL);
    assert_int_equal(write_next(alice, open_file(alice, "OURS", SHARED), 'x'), NOT_WRITABLE);
    t_call(alice, T_COMPAT, GLOBAL_WRITE);
    assert_int_equal(write_next(alice, open_file(alice, "OURS", SHARED), 'x'), 0);
    assert_int_equal(stored_at(*state, "0B:OURS", 0), 'x');
    restart_agent(alice);
    assert_int_equal(write_next(alice, open_file(alice, "OURS", SHARED), 'y'), NOT_WRITABLE);
}

/* The FCB goes to BUFFER, and the text starts at SCRATCH. */
static struct registers parse(struct caller *caller, const char *text)
{
    memset(memory_at(caller, BUFFER), 0x55, FCB_SIZE);
    memcpy(memory_at(caller, SCRATCH), text, strlen(text) + 1);
    return c_results(caller, C_PARSE, place(caller, BYTES(WORD(SCRATCH), WORD(BUFFER))));
}

static void parse_takes_every_form_of_prefix(void **state)
{
    static const struct {
        const char *text, *name;
        uint8_t user, flag;
    } cases[] = {
        {"name.typ", "NAME.TYP", 0, 0},
        {"  ABCDEFGH", "ABCDEFGH", 0, 0},
        {"12.3", "12.3", 0, 0},
        {"A*.*", "A???????.???", 0, 0},
        {"P:", "P:", 0, 0},
        {"c:X", "C:X", 0, 0},
        {"0:X", "X", 0, 0xff},
        {"31:X", "X", 31, 0xff},
        {"12C:X.Y", "C:X.Y", 12, 0xff},
        {"C12:X", "C:X", 12, 0xff},
        {"12:C:X", "C:X", 12, 0xff},
        {"C:12:X", "C:X", 12, 0xff},
    };
    struct caller *alice = agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t expected[FCB_MAP] = {[FCB_S1] = cases[i].user, [FCB_RC] = cases[i].flag};
        struct registers results = parse(alice, cases[i].text);
        name_fcb(expected, cases[i].name, 0);
        assert_memory_equal(memory_at(alice, BUFFER), expected, sizeof expected);
        assert_int_equal(results.hl, 0);
        assert_int_equal(results.de, SCRATCH + strlen(cases[i].text));
    }
}

static void parse_returns_the_address_of_the_delimiter(void **state)
{
    const char *texts[] = {"A.B C", "A.B,C", "A.B;C", "A.B=C"};
    struct caller *alice = agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct registers results = parse(alice, texts[i]);
        assert_int_equal(results.hl, SCRATCH + strlen("A.B"));
        assert_int_equal(results.de, results.hl);
    }
}

static void parse_refuses_what_is_not_a_file_name(void **state)
{
    const char *texts[] = {"NINECHARS", "A.LONG", "Q:X", "32:X", "A:B:X", "1:2:X", "4294967301:X"};
    struct caller *alice = agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (parse(alice, texts[i]).hl != 0xffff)
            fail_because("%s was accepted", texts[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_search_returns_the_directory_entry),
        RIG_TEST(a_search_matches_wild_cards_in_the_current_library),
        RIG_TEST(search_next_without_a_search_finds_nothing),
        RIG_TEST(drive_question_mark_gives_the_label_and_what_the_account_may_see),
        RIG_TEST(delete_removes_all_that_match),
        RIG_TEST(delete_with_f5_does_nothing),
        RIG_TEST(rename_keeps_the_records_and_ignores_the_second_drive),
        RIG_TEST(rename_refuses_wild_cards_and_a_name_in_use),
        RIG_TEST(each_attribute_but_f5_to_f8_is_stored),
        RIG_TEST(a_privileged_program_changes_user_until_it_ends),
        RIG_TEST(one_name_in_two_libraries_is_two_files),
        RIG_TEST(only_user_0s_global_files_open_from_other_libraries),
        RIG_TEST(a_file_of_ones_own_hides_a_global_one),
        RIG_TEST(a_global_file_is_written_only_with_the_global_write_flag),
        RIG_TEST(parse_takes_every_form_of_prefix),
        RIG_TEST(parse_returns_the_address_of_the_delimiter),
        RIG_TEST(parse_refuses_what_is_not_a_file_name),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

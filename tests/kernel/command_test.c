/* The command interpreter: tails, prefixes, strings, chaining and lines sent by programs. */
#include "tests/kernel/guest_files.h"

enum {
    LONGEST_TAIL = 126,
    KEEP_USER_AND_DRIVE = 0xff
};

static void assert_tail(const struct caller *caller, const char *tail)
{
    assert_int_equal(*memory_at(caller, PAGE_BUFFER), strlen(tail));
    assert_string_equal((const char *)memory_at(caller, PAGE_BUFFER + 1), tail);
}

static void assert_default_fcb(const struct caller *caller, unsigned address, const char *name)
{
    uint8_t expected[FCB_S1] = {0};

    name_fcb(expected, name, 0);
    assert_memory_equal(memory_at(caller, address), expected, sizeof expected);
}

static void the_tail_is_upper_case_and_parsed_into_two_fcbs(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    start_agent(alice, "agent  a:one.txt 12c:t*.b ;x");
    assert_tail(alice, "  A:ONE.TXT 12C:T*.B ;X");
    assert_default_fcb(alice, PAGE_FCB, "A:ONE.TXT");
    assert_default_fcb(alice, PAGE_SECOND_FCB, "C:T???????.B");
    assert_memory_equal(memory_at(alice, PAGE_FCB + FCB_S1), "\0\0\0", 3);
    assert_memory_equal(memory_at(alice, PAGE_SECOND_FCB + FCB_S1), "\x0c\0\xff", 3);
    assert_int_equal(*memory_at(alice, PAGE_FCB + FCB_CR), 0);
}

static void no_tail_leaves_nothing_of_the_last(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    start_agent(alice, "AGENT ONE TWO");
    POKE(alice, PAGE_FCB + FCB_CR, 9);
    restart_agent(alice);
    assert_tail(alice, "");
    assert_default_fcb(alice, PAGE_FCB, "");
    assert_default_fcb(alice, PAGE_SECOND_FCB, "");
    assert_int_equal(*memory_at(alice, PAGE_FCB + FCB_CR), 0);
}

static void a_tail_may_be_126_characters(void **state)
{
    struct caller *alice = log_on(*state, ALICE);
    char line[sizeof "AGENT" + LONGEST_TAIL];

    snprintf(line, sizeof line, "AGENT%*s", LONGEST_TAIL, "X");
    start_agent(alice, line);
    assert_tail(alice, line + strlen("AGENT"));
    assert_int_equal(c_call(alice, C_USER, ASK), ALICE_USER);
}

static void a_prefix_alone_changes_the_drive_and_with_privilege_the_user(void **state)
{
    const char *steps[][2] = {{"A:", "0A}"}, {"10:", "10A}"}, {"5B:", "5B}"}, {"A31:", "31A}"}};
    struct caller *root = log_on(*state, SYSTEM), *alice = log_on(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        enter(root, steps[i][0]);
        expect(root, steps[i][1]);
    }
    enter(alice, "5A:");
    expect(alice, "5A}");
    enter(alice, "P:");
    expect(alice, "not ready");
    expect(alice, "5A}");
    enter(alice, "6:");
    expect(alice, "5A}");
}

static void a_prefix_on_a_program_says_only_where_it_is(void **state)
{
    struct caller *root = log_on(*state, SYSTEM);

    put_agent(*state, "7A:FAR.PRG", 0);
    start_agent(root, "7A:FAR.PRG");
    assert_int_equal(c_call(root, C_USER, ASK), 0);
    assert_int_equal(c_call(root, C_CURRENT_DRIVE, 0), DRIVE_B);
    assert_string_equal(status_of(root).account, SYSTEM);
    assert_non_null(strstr(status_of(root).program, "FAR"));
}

static void a_program_is_sought_on_the_current_drive_and_then_on_a(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_agent(*state, "5B:SAY.COM", 0);
    enter(alice, "A:SAY GLOBAL");
    expect(alice, "[ GLOBAL]");
    start_agent(alice, "SAY OWN");
    leave(alice);
    enter(alice, "B:FAIL");
    expect(alice, "not found");
}

static void a_program_too_big_for_the_tpa_is_refused(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_records(*state, "5B:BIG.COM", 512, 0);
    enter(alice, "BIG\\SAY AFTER");
    expect(alice, "5B}");
    assert_false(shows(alice, "[ AFTER]"));
}

static void many_may_run_one_program_whatever_the_default_mode(void **state)
{
    struct rig *rig = *state;

    rig->settings.compat = 0;
    kernel_configure(rig->kernel, &rig->settings);
    put_agent(rig, "5B:MINE.COM", 0);
    start_agent(log_on(rig, ALICE), "MINE");
    struct caller *second = log_on(rig, ALICE);
    start_agent(second, "MINE");
    assert_int_equal(on_file(second, C_DELETE, "MINE.COM", 0), 0);
}

static void a_string_shows_each_command_but_the_first(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    enter(alice, "SAY 1\\A:\\SAY 2");
    expect(alice, "\\SAY 2");
    assert_false(shows(alice, "SAY 1"));
    expect(alice, "[ 1]");
    expect(alice, "5A}SAY 2");
    expect(alice, "[ 2]");
}

static void a_leading_separator_hides_the_commands(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    enter(alice, "\\SAY 1\\SAY 2");
    expect(alice, "\\SAY 2");
    assert_false(shows(alice, "SAY"));
    expect(alice, "[ 1]");
    expect(alice, "[ 2]");
}

static void a_command_that_is_not_found_ends_the_string(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    enter(alice, "NONESUCH\\SAY AFTER");
    expect(alice, "AFTER");
    assert_true(shows(alice, "NONESUCH"));
    assert_false(shows(alice, "[ AFTER]"));
    expect(alice, "5B}");
}

static void chain(struct caller *caller, const char *line, unsigned keep)
{
    memcpy(memory_at(caller, PAGE_BUFFER), line, strlen(line) + 1);
    leave_by(caller, PAGE_C_ENTRY, (struct registers){.bc = C_CHAIN, .de = keep});
}

static void chaining_reverts_or_keeps_the_user_and_drive(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    for (unsigned keep = 0; keep <= KEEP_USER_AND_DRIVE; keep += KEEP_USER_AND_DRIVE) {
        c_call(root, C_USER, 3);
        c_call(root, C_SELECT, DRIVE_A);
        chain(root, "say one\\agent", keep);
        expect(root, keep ? "3A}" : "0B}");
        expect(root, "[ ONE]");
        await_agent(root);
        assert_int_equal(c_call(root, C_USER, ASK), keep ? 3 : 0);
    }
}

static void a_chained_line_with_a_leading_separator_is_not_shown(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    chain(alice, "\\SAY ONE", 0);
    assert_false(shows(alice, "SAY"));
    expect(alice, "[ ONE]");
}

static void the_return_code_passes_to_the_next_program(void **state)
{
    struct caller *alice = agent(*state, ALICE), *other = agent(*state, ALICE);

    c_call(alice, C_RETURN_CODE, 0xbeef);
    chain(alice, "AGENT", 0);
    assert_int_equal(c_results(alice, C_RETURN_CODE, ASK_WORD).hl, 0xbeef);
    assert_int_equal(c_results(other, C_RETURN_CODE, ASK_WORD).hl, 0);
}

static void sent_lines_stack_above_the_active_one(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    start_agent(alice, "AGENT\\SAY LAST");
    send_command_line(alice, "SAY SECOND\\SAY THIRD");
    send_command_line(alice, "\\SAY FIRST");
    leave(alice);
    assert_false(shows(alice, "SAY FIRST"));
    expect(alice, "[ FIRST]");
    expect(alice, "SAY SECOND");
    expect(alice, "[ THIRD]");
    expect(alice, "[ LAST]");
}

static void sending_no_line_cancels_them_all(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    start_agent(alice, "AGENT\\SAY TYPED");
    send_command_line(alice, "SAY SENT");
    t_call(alice, T_COMMAND_LINE, 0);
    leave(alice);
    assert_false(shows(alice, "SAY"));
    expect(alice, "5B}");
}

static void an_endless_chain_of_commands_can_be_aborted(void **state)
{
    struct caller *alice = log_on(*state, ALICE), *bob = agent(*state, BOB);
    enum {
        LINE = TPA + 2 * 3 + 2 + 1
    };

    put_bytes(*state, "5B:X.COM", BYTES(CALL_T(T_COMMAND_LINE, LINE), RET, 2, '\\', 'X'), 0);
    enter(alice, "X");
    for (int i = 0; i < 20; i++)
        assert_int_equal(c_call(bob, C_USER, ASK), BOB_USER);
    abort_program(alice);
}

static void a_one_command_slave_tells_whether_it_failed(void **state)
{
    static const struct {
        const char *command;
        bool fails;
    } cases[] = {{"SAY 1\\SAY 2", false}, {"NONESUCH", true}, {"FAIL", true}, {"", false}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct caller *owner = call_in(
            *state, &(struct slave_options){.as_operator = true, .command = cases[i].command});
        AWAIT(owner, !owner->slave);
        assert_int_equal(owner->failed, cases[i].fails);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_tail_is_upper_case_and_parsed_into_two_fcbs),
        RIG_TEST(no_tail_leaves_nothing_of_the_last),
        RIG_TEST(a_tail_may_be_126_characters),
        RIG_TEST(a_prefix_alone_changes_the_drive_and_with_privilege_the_user),
        RIG_TEST(a_prefix_on_a_program_says_only_where_it_is),
        RIG_TEST(a_program_is_sought_on_the_current_drive_and_then_on_a),
        RIG_TEST(a_program_too_big_for_the_tpa_is_refused),
        RIG_TEST(many_may_run_one_program_whatever_the_default_mode),
        RIG_TEST(a_string_shows_each_command_but_the_first),
        RIG_TEST(a_leading_separator_hides_the_commands),
        RIG_TEST(a_command_that_is_not_found_ends_the_string),
        RIG_TEST(chaining_reverts_or_keeps_the_user_and_drive),
        RIG_TEST(a_chained_line_with_a_leading_separator_is_not_shown),
        RIG_TEST(the_return_code_passes_to_the_next_program),
        RIG_TEST(sent_lines_stack_above_the_active_one),
        RIG_TEST(sending_no_line_cancels_them_all),
        RIG_TEST(an_endless_chain_of_commands_can_be_aborted),
        RIG_TEST(a_one_command_slave_tells_whether_it_failed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

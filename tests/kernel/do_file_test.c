/* Commands that nobody types: do-files and autoload. */
#include "tests/kernel/guest_files.h"

enum {
    ENABLE = 0xff,
    DIRECT_POLL = 0xff
};

static unsigned activate(struct caller *caller, const char *name)
{
    return t_call(caller, T_DO_FILE, new_fcb(caller, name, 0));
}

static void run_do_file(struct caller *caller, const char *text)
{
    put_text(caller->rig, "5B:JOB.DO", text);
    assert_int_equal(activate(caller, "JOB.DO"), 0);
    leave(caller);
}

static void a_do_file_runs_each_line_and_shows_it(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(activate(alice, "JOB.DO"), FAILED);
    run_do_file(alice, "say 1\\SAY 2\r\n\r\nSAY 3\nSAY 4\x1aSAY 5\r\n");
    assert_false(shows(alice, "SAY 5"));
    expect(alice, "[ 1]");
    expect(alice, "[ 2]");
    expect(alice, "5B}SAY 3");
    expect(alice, "[ 4]");
    expect(alice, "5B}");
}

static void a_do_file_may_be_utf_16(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_bytes(*state, "5B:JOB.DO", BYTES(0xff, 0xfe, 'S', 0, 'A', 0, 'Y', 0, '\n', 0), 0);
    enter(alice, "DO JOB");
    expect(alice, "[]");
}

static void do_files_nest_within_command_strings(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "5B:INNER.DO", "SAY 1\r\nSAY 2\r\n");
    run_do_file(alice, "DO INNER\\SAY 3\r\nSAY 4\r\n");
    for (char said[] = "[ 1]"; said[2] <= '4'; said[2]++)
        expect(alice, said);
}

static void a_do_file_that_calls_itself_meets_a_limit(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    unsigned depth = 0;

    put_text(*state, "5B:JOB.DO", "SAY\r\n");
    while (activate(alice, "JOB.DO") == 0)
        assert_in_range(++depth, 1, 1000);
    assert_in_range(depth, 8, 1000);
}

static void a_do_file_feeds_the_cooked_reads_and_c_3(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    run_do_file(alice, "AGENT\r\nfirst line\r\nxy\r\nSAY AFTER\r\n");
    POKE(alice, SCRATCH, 80);
    c_call(alice, C_READ_LINE, SCRATCH);
    assert_memory_equal(memory_at(alice, SCRATCH + 1), "\12first line", 11);
    assert_int_equal(c_call(alice, C_STATUS, 0), 0);
    assert_int_equal(c_call(alice, C_DIRECT, DIRECT_POLL), 0);
    type(alice, "k");
    assert_int_equal(bios_call(alice, BIOS_INPUT, 0).a, 'k');
    assert_int_equal(c_call(alice, C_INPUT, 0), 'x');
    assert_int_equal(c_call(alice, C_RAW_INPUT, 0), 'y');
    assert_int_equal(c_call(alice, C_INPUT, 0), '\r');
    leave(alice);
    expect(alice, "[ AFTER]");
}

static void input_comes_from_the_keyboard_once_the_do_file_has_ended(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    run_do_file(alice, "AGENT\r\n");
    c_begin(alice, C_INPUT, 0);
    assert_true(is_waiting(alice));
    type(alice, "k");
    assert_int_equal(call_finish(alice).a, 'k');
}

static void activating_no_do_file_cancels_them_all(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "5B:INNER.DO", "AGENT\r\nSAY INNER\r\n");
    run_do_file(alice, "DO INNER\r\nSAY OUTER\r\n");
    assert_int_equal(t_call(alice, T_DO_FILE, 0), 0);
    leave(alice);
    assert_false(shows(alice, "SAY"));
}

static void a_do_file_goes_on_after_a_change_of_drive_and_its_own_deletion(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    run_do_file(alice, "A:\r\nSAY HERE\r\nDELETE B:JOB.DO\r\n");
    expect(alice, "[ HERE]");
    assert_int_equal(records_of(*state, "5B:JOB.DO"), NO_FILE);
}

static void a_fifo_as_a_do_file_runs_each_message_whole_as_it_comes(void **state)
{
    struct caller *server = log_on(*state, ALICE), *client = log_on(*state, ALICE);

    put_fifo(*state, "5B:JOBS.DO", FIFO_SUSPENDS, 4, 0);
    put_text(*state, "5B:INNER.DO", "SAY 2\r\n");
    enter(server, "DO JOBS");
    enter(client, "SEND JOBS.DO SAY 1");
    expect(server, "[ 1]");
    enter(client, "SEND JOBS.DO DO INNER|SAY 3");
    expect(server, "[ 2]");
    assert_true(shows(server, "[ 3]"));
    abort_program(server);
}

static void a_line_too_long_for_the_interpreter_is_not_run_in_part(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    char text[1024];

    snprintf(text, sizeof text, "%*s%0*d\r\n", 200, "SAY ", 100, 0);
    run_do_file(alice, text);
    assert_false(shows(alice, "[ 0"));
}

static void a_command_that_is_not_found_ends_the_do_file(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    run_do_file(alice, "NONESUCH\r\nSAY AFTER\r\n");
    assert_false(shows(alice, "AFTER"));
}

static void put_printer(struct rig *rig, const char *path, char mark)
{
    put_bytes(rig, path, BYTES(CALL_C(C_OUTPUT, mark), RET), 0);
}

static void the_cold_start_program_runs_once_after_log_on(void **state)
{
    struct caller *alice = call_in(*state, NULL);

    put_printer(*state, "5B:COLDSTRT.AUT", '@');
    give_credentials(alice, ALICE, PASSWORD);
    expect(alice, "@");
    expect(alice, "5B}");
    enter(alice, "SAY");
    assert_false(shows(alice, "@"));
}

static void the_warm_start_program_runs_once_enabled(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    restart_agent(alice);
    put_printer(*state, "5B:WARMSTRT.AUT", '@');
    leave(alice);
    assert_false(shows(alice, "@"));
    start_agent(alice, "AGENT");
    put_agent(*state, "5B:WARMSTRT.AUT", 0);
    t_call(alice, T_AUTOLOAD, ENABLE);
    for (int i = 0; i < 2; i++) {
        leave(alice);
        assert_string_equal(status_of(alice).program, "WARMSTRT.AUT");
    }
    t_call(alice, T_AUTOLOAD, 0);
    leave(alice);
    expect(alice, "5B}");
}

static void an_abort_escapes_from_the_warm_start_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_agent(*state, "5B:WARMSTRT.AUT", 0);
    t_call(alice, T_AUTOLOAD, ENABLE);
    leave(alice);
    abort_program(alice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_do_file_runs_each_line_and_shows_it),
        RIG_TEST(a_do_file_may_be_utf_16),
        RIG_TEST(do_files_nest_within_command_strings),
        RIG_TEST(a_do_file_that_calls_itself_meets_a_limit),
        RIG_TEST(a_do_file_feeds_the_cooked_reads_and_c_3),
        RIG_TEST(input_comes_from_the_keyboard_once_the_do_file_has_ended),
        RIG_TEST(activating_no_do_file_cancels_them_all),
        RIG_TEST(a_do_file_goes_on_after_a_change_of_drive_and_its_own_deletion),
        RIG_TEST(a_fifo_as_a_do_file_runs_each_message_whole_as_it_comes),
        RIG_TEST(a_line_too_long_for_the_interpreter_is_not_run_in_part),
        RIG_TEST(a_command_that_is_not_found_ends_the_do_file),
        RIG_TEST(the_cold_start_program_runs_once_after_log_on),
        RIG_TEST(the_warm_start_program_runs_once_enabled),
        RIG_TEST(an_abort_escapes_from_the_warm_start_program),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A line that runs one command in place of the prompt, and the fallback that keeps it there. */
#include "tests/kernel/guest_files.h"

enum {
    SET_FALLBACK = 7
};

static struct caller *captive_agent(struct rig *rig)
{
    struct caller *caller =
        call_in(rig, &(struct slave_options){.account = ALICE, .captive = "AGENT"});

    await_agent(caller);
    return caller;
}

static void set_fallback(struct caller *caller, const char *line)
{
    memcpy(memory_at(caller, PAGE_BUFFER), line, strlen(line) + 1);
    assert_int_equal(t_results(caller, T_SERVICE, 0, PAIR('T', SET_FALLBACK)).a, 0);
}

static void an_abort_drops_the_line_without_a_prompt(void **state)
{
    struct caller *alice = captive_agent(*state);

    enter(alice, "SAY FREE");
    slave_break(alice->slave);
    type(alice, CTRL_C);
    AWAIT(alice, !alice->slave);
    assert_false(shows(alice, "}"));
    assert_false(shows(alice, "FREE"));
}

static void the_fallback_runs_once_after_an_abort(void **state)
{
    struct caller *alice = captive_agent(*state);

    set_fallback(alice, "\\SAY BACK");
    slave_break(alice->slave);
    type(alice, CTRL_C);
    expect(alice, "[ BACK]");
    AWAIT(alice, !alice->slave);
    assert_false(shows(alice, "BACK"));
}

static void the_fallback_runs_in_place_of_what_follows_a_failed_command(void **state)
{
    struct caller *alice = captive_agent(*state);

    set_fallback(alice, "\\SAY BACK");
    send_command_line(alice, "\\MISSING\\SAY ON");
    leave(alice);
    AWAIT(alice, !alice->slave);
    assert_true(shows(alice, "[ BACK]"));
    assert_false(shows(alice, "[ ON]"));
}

static void attention_waits_until_the_program_has_no_record_locks(void **state)
{
    struct caller *alice = captive_agent(*state);
    uint16_t fcb = make_file(alice, "DATA", SHARED);

    assert_int_equal(at_record(alice, C_LOCK, fcb, 0), 0);
    POKE(alice, VARIABLE, 0, 0);
    POKE(alice, ROUTINE, CALL_C(C_STATUS, 0), CP(0), JP_Z(ROUTINE), INCREMENT(VARIABLE),
         CALL_C(C_UNLOCK, fcb), INCREMENT(VARIABLE), RET);
    call_begin(alice, ROUTINE, NO_REGISTERS);
    rig_settle(*state);
    type(alice, "x");
    slave_break(alice->slave);
    AWAIT(alice, strcmp(status_of(alice).state, "attention") == 0);
    assert_int_equal(word_at(alice, VARIABLE), 1);
    type(alice, CTRL_Q);
    call_finish(alice);
    assert_int_equal(word_at(alice, VARIABLE), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(an_abort_drops_the_line_without_a_prompt),
        RIG_TEST(the_fallback_runs_once_after_an_abort),
        RIG_TEST(the_fallback_runs_in_place_of_what_follows_a_failed_command),
        RIG_TEST(attention_waits_until_the_program_has_no_record_locks),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

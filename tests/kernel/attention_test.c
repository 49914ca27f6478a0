/* Attention and its responses, the abort intercept, and programs that never wait. */
#include "tests/kernel/guest_files.h"

static void spin(struct caller *caller)
{
    POKE(caller, VARIABLE, WORD(0));
    POKE(caller, ROUTINE, INCREMENT(VARIABLE), JP(ROUTINE));
    call_begin(caller, ROUTINE, NO_REGISTERS);
    AWAIT(caller, word_at(caller, VARIABLE) != 0);
}

static void assert_suspended(struct caller *caller)
{
    expect(caller, "\a");
    assert_true(is_waiting(caller));
}

static void assert_spinning(struct caller *caller)
{
    unsigned before = word_at(caller, VARIABLE);

    AWAIT(caller, word_at(caller, VARIABLE) != before);
}

static void attention_suspends_until_a_response_resumes(void **state)
{
    const char *responses[] = {CTRL_Q, CTRL_L, CTRL_P, CTRL_P};
    struct caller *alice = agent(*state, ALICE);

    spin(alice);
    for (size_t i = 0; i < COUNT_OF(responses); i++) {
        type(alice, CTRL_S);
        assert_suspended(alice);
        type(alice, "x");
        assert_true(is_waiting(alice));
        type(alice, responses[i]);
        assert_spinning(alice);
    }
}

static void neither_attention_nor_its_response_reaches_the_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_begin(alice, C_INPUT, 0);
    assert_true(is_waiting(alice));
    type(alice, CTRL_S CTRL_Q "k");
    assert_int_equal(call_finish(alice).a, 'k');
}

static void an_endless_loop_delays_nobody_and_can_be_aborted(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    spin(alice);
    assert_int_equal(c_call(bob, C_USER, ASK), BOB_USER);
    abort_program(alice);
}

static void control_c_alone_is_only_a_key(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    type(alice, CTRL_C);
    assert_int_equal(c_call(alice, C_INPUT, 0), *CTRL_C);
}

static void an_abort_drops_command_strings_and_do_files(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_text(*state, "5B:JOB.DO", "AGENT\\SAY INNER\r\nSAY NEXT\r\n");
    start_agent(alice, "DO JOB\\SAY OUTER");
    send_command_line(alice, "SAY SENT");
    abort_program(alice);
    assert_false(shows(alice, "["));
}

static void a_raw_reader_gets_the_attention_key(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_begin(alice, C_RAW_INPUT, 0);
    assert_true(is_waiting(alice));
    type(alice, CTRL_S CTRL_C);
    assert_int_equal(call_finish(alice).a, *CTRL_S);
    assert_int_equal(bios_call(alice, BIOS_INPUT, 0).a, *CTRL_C);
}

static void a_raw_reader_that_runs_away_can_still_be_aborted(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_DIRECT, 0xff);
    t_begin(alice, T_DELAY, UINT16_MAX);
    assert_true(is_waiting(alice));
    type(alice, CTRL_S CTRL_C);
    expect(alice, "5B}");
}

static void break_is_attention_even_for_a_raw_reader(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_begin(alice, C_RAW_INPUT, 0);
    assert_true(is_waiting(alice));
    slave_break(alice->slave);
    assert_suspended(alice);
    type(alice, CTRL_C);
    expect(alice, "5B}");
}

static void a_runaway_can_be_aborted_behind_a_full_queue_of_input(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint8_t keys[1 << 14];

    memset(keys, 'x', sizeof keys);
    spin(alice);
    assert_true(slave_receive(alice->slave, keys, sizeof keys) < sizeof keys);
    slave_break(alice->slave);
    assert_suspended(alice);
    type(alice, CTRL_C);
    expect(alice, "5B}");
}

static void the_operator_chooses_the_attention_key(void **state)
{
    struct rig *rig = *state;

    rig->settings.attention_key = *CTRL_X;
    kernel_configure(rig->kernel, &rig->settings);
    struct caller *alice = agent(rig, ALICE);
    type(alice, CTRL_S);
    assert_int_equal(c_call(alice, C_INPUT, 0), *CTRL_S);
    spin(alice);
    type(alice, CTRL_X);
    assert_suspended(alice);
}

/* The intercept counts its calls at SCRATCH. */
static void intercept_aborts(struct caller *caller)
{
    POKE(caller, SCRATCH, WORD(0));
    POKE(caller, OTHER_ROUTINE, PUSH_HL, INCREMENT(SCRATCH), POP_HL, RET);
    t_call(caller, T_ABORT_ADDRESS, OTHER_ROUTINE);
}

static void an_abort_intercept_may_resume_the_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_aborts(alice);
    spin(alice);
    for (unsigned aborts = 1; aborts <= 2; aborts++) {
        type(alice, CTRL_S CTRL_C);
        AWAIT(alice, word_at(alice, SCRATCH) == aborts);
        assert_spinning(alice);
    }
    hang_up(alice);
}

static void a_call_that_was_waiting_starts_again_after_the_intercept(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_aborts(alice);
    c_begin(alice, C_INPUT, 0);
    assert_true(is_waiting(alice));
    type(alice, CTRL_S CTRL_C);
    assert_true(is_waiting(alice));
    assert_int_equal(word_at(alice, SCRATCH), 1);
    type(alice, "k");
    assert_int_equal(call_finish(alice).a, 'k');
}

static void an_abort_intercept_may_wrap_up_and_end(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "LAST", 0);

    POKE(alice, OTHER_ROUTINE, CALL_C(C_WRITE, fcb), JP(PAGE_WARM_START));
    t_call(alice, T_ABORT_ADDRESS, OTHER_ROUTINE);
    spin(alice);
    abort_program(alice);
    assert_int_equal(records_of(*state, "5B:LAST"), 1);
}

static void an_abort_intercept_ends_with_zero_or_with_the_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_aborts(alice);
    t_call(alice, T_ABORT_ADDRESS, 0);
    abort_program(alice);
    start_agent(alice, "AGENT");
    intercept_aborts(alice);
    restart_agent(alice);
    abort_program(alice);
}

static void a_polling_program_is_parked_until_a_key_comes(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    const uint8_t polls[][8] = {
        {CALL_C(C_STATUS, 0)},
        {CALL_C(C_DIRECT, 0xfe)},
        {CALL_C(C_DIRECT, 0xff)},
        {CALL(bios_address(alice, BIOS_STATUS))},
    };

    for (size_t i = 0; i < COUNT_OF(polls); i++) {
        memcpy(memory_at(alice, ROUTINE), polls[i], sizeof polls[i]);
        POKE(alice, ROUTINE + sizeof polls[i], CP(0), JP_Z(ROUTINE), RET);
        call_begin(alice, ROUTINE, NO_REGISTERS);
        assert_true(is_waiting(alice));
        type(alice, "k");
        assert_int_not_equal(call_finish(alice).a, 0);
        c_call(alice, C_DIRECT, 0xff);
    }
}

static void a_parked_program_still_gets_to_its_own_time_out(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, CALL_C(C_STATUS, 0), INCREMENT(VARIABLE), JP(ROUTINE));
    call_begin(alice, ROUTINE, NO_REGISTERS);
    assert_true(is_waiting(alice));
    assert_spinning(alice);
}

/* As BASIC does: a statement's work, then a look at the keyboard, 65,280 times. */
static void a_program_that_computes_between_polls_is_never_parked(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, VARIABLE, WORD(0));
    POKE(alice, ROUTINE, CALL_C(C_STATUS, 0), LD_B(60), DJNZ, (uint8_t)-2, INCREMENT(VARIABLE),
         LOAD_A(VARIABLE + 1), CP(0xff), JP_NZ(ROUTINE), RET);
    call_begin(alice, ROUTINE, NO_REGISTERS);
    AWAIT(alice, agent_is_idle(alice) || strcmp(status_of(alice).state, "running") != 0);
    assert_true(agent_is_idle(alice));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(attention_suspends_until_a_response_resumes),
        RIG_TEST(neither_attention_nor_its_response_reaches_the_program),
        RIG_TEST(an_endless_loop_delays_nobody_and_can_be_aborted),
        RIG_TEST(control_c_alone_is_only_a_key),
        RIG_TEST(an_abort_drops_command_strings_and_do_files),
        RIG_TEST(a_raw_reader_gets_the_attention_key),
        RIG_TEST(a_raw_reader_that_runs_away_can_still_be_aborted),
        RIG_TEST(break_is_attention_even_for_a_raw_reader),
        RIG_TEST(a_runaway_can_be_aborted_behind_a_full_queue_of_input),
        RIG_TEST(the_operator_chooses_the_attention_key),
        RIG_TEST(an_abort_intercept_may_resume_the_program),
        RIG_TEST(a_call_that_was_waiting_starts_again_after_the_intercept),
        RIG_TEST(an_abort_intercept_may_wrap_up_and_end),
        RIG_TEST(an_abort_intercept_ends_with_zero_or_with_the_program),
        RIG_TEST(a_polling_program_is_parked_until_a_key_comes),
        RIG_TEST(a_parked_program_still_gets_to_its_own_time_out),
        RIG_TEST(a_program_that_computes_between_polls_is_never_parked),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

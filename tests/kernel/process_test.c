/* Child processes, dynamic memory and messages within one slave. */
#include "tests/kernel/guest_files.h"

enum {
    DYNAMIC_SPACE = 0xfc40,
    BIOS_TABLE = 0xff00,
    STACK_BYTES = 128
};

#define END_PROCESS CALL_T(T_CREATE_PROCESS, 0)

static unsigned start_child(struct caller *caller, unsigned workspace)
{
    return t_results(caller, T_CREATE_PROCESS, ROUTINE, workspace).a;
}

static uint16_t new_node(struct caller *caller, uint16_t node)
{
    POKE(caller, node, WORD(0), WORD(node + 2), WORD(node + 2), WORD(node + 6), WORD(node + 6));
    return node;
}

static void a_child_starts_with_its_workspace_and_a_stack_of_its_own(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, STORE_SP(VARIABLE + 4), STORE_IX(VARIABLE + 2), STORE_IY(VARIABLE),
         END_PROCESS, STORE_IY(SCRATCH));
    assert_int_equal(start_child(alice, 0x1234), 0);
    AWAIT(alice, word_at(alice, VARIABLE) == 0x1234);
    assert_in_range(word_at(alice, VARIABLE + 2), DYNAMIC_SPACE, BIOS_TABLE);
    assert_in_range(word_at(alice, VARIABLE + 4), DYNAMIC_SPACE + STACK_BYTES - 2, BIOS_TABLE);
    assert_int_equal(c_call(alice, C_USER, ASK), ALICE_USER);
    assert_int_equal(word_at(alice, SCRATCH), 0);
}

static void a_child_runs_beside_its_parent_and_ends_with_the_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, INCREMENT(VARIABLE), JP(ROUTINE));
    start_child(alice, 0);
    AWAIT(alice, word_at(alice, VARIABLE) != 0);
    assert_int_equal(c_call(alice, C_USER, ASK), ALICE_USER);
    restart_agent(alice);
    POKE(alice, VARIABLE, WORD(0));
    rig_settle(*state);
    assert_int_equal(word_at(alice, VARIABLE), 0);
}

static void children_run_out_and_come_back_when_they_end(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    unsigned children = 0;

    POKE(alice, ROUTINE, CALL_T(T_RECEIVE, new_node(alice, SCRATCH)), END_PROCESS);
    while (start_child(alice, 0) == 0)
        assert_in_range(++children, 1, 100);
    assert_in_range(children, 2, 100);
    rig_settle(*state);
    t_results(alice, T_SEND, SCRATCH, BUFFER);
    rig_settle(*state);
    assert_int_equal(start_child(alice, 0), 0);
}

/* The child opens DATA exclusively, then waits for ever. */
static void start_holder(struct caller *caller)
{
    put_records(caller->rig, "5B:DATA", 1, 0);
    uint16_t fcb = new_fcb(caller, "B:DATA", EXCLUSIVE);
    POKE(caller, ROUTINE, CALL_C(C_OPEN, fcb), CALL_T(T_RECEIVE, new_node(caller, SCRATCH)));
    assert_int_equal(start_child(caller, 0), 0);
    rig_settle(caller->rig);
    assert_int_equal(on_file(caller, C_OPEN, "DATA", 0), FAILED);
}

static void a_childs_files_are_released_however_the_program_ends(void **state)
{
    void (*const ends[])(struct caller *) = {leave, abort_program, hang_up};
    struct caller *other = agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        struct caller *alice = agent(*state, ALICE);
        start_holder(alice);
        ends[i](alice);
        assert_int_equal(on_file(other, C_DELETE, "DATA", 0), 0);
    }
}

static void logging_off_ends_the_children(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    start_holder(alice);
    t_call(alice, T_LOG_ON, LOG_OFF);
    assert_int_equal(on_file(agent(*state, ALICE), C_DELETE, "DATA", 0), 0);
}

static void a_child_that_logs_off_ends_its_parent_too(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *other = agent(*state, SYSTEM);

    make_file(root, "DATA", 0);
    POKE(root, ROUTINE, CALL_T(T_LOG_ON, LOG_OFF), END_PROCESS);
    t_begin(root, T_CREATE_PROCESS, ROUTINE);
    expect(root, "Enter User-ID: ");
    assert_int_equal(on_file(other, C_DELETE, "DATA", 0), 0);
}

static void attention_suspends_the_children_too(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, INCREMENT(VARIABLE), JP(ROUTINE));
    start_child(alice, 0);
    type(alice, CTRL_S);
    rig_settle(*state);
    POKE(alice, VARIABLE, WORD(0));
    rig_settle(*state);
    assert_int_equal(word_at(alice, VARIABLE), 0);
    type(alice, CTRL_Q);
    AWAIT(alice, word_at(alice, VARIABLE) != 0);
}

static void segments_lie_apart_and_are_joined_again(void **state)
{
    enum {
        SIZE = 300
    };
    struct caller *alice = agent(*state, ALICE);
    struct registers one = t_results(alice, T_ALLOCATE, SIZE, 0);
    struct registers two = t_results(alice, T_ALLOCATE, SIZE, 0);

    assert_int_equal(one.a | two.a, 0);
    assert_in_range(one.hl, DYNAMIC_SPACE, BIOS_TABLE - SIZE);
    assert_in_range(two.hl, DYNAMIC_SPACE, BIOS_TABLE - SIZE);
    assert_true(abs(one.hl - two.hl) >= SIZE);
    assert_int_equal(t_call(alice, T_ALLOCATE, SIZE), FAILED);
    assert_int_equal(t_call(alice, T_ALLOCATE, UINT16_MAX), FAILED);
    t_call(alice, T_DEALLOCATE, one.hl + 1);
    t_call(alice, T_DEALLOCATE, TPA);
    assert_int_equal(t_call(alice, T_ALLOCATE, SIZE), FAILED);
    t_call(alice, T_DEALLOCATE, one.hl);
    t_call(alice, T_DEALLOCATE, two.hl);
    t_call(alice, T_DEALLOCATE, two.hl);
    assert_int_equal(t_call(alice, T_ALLOCATE, 2 * SIZE), 0);
    restart_agent(alice);
    assert_int_equal(t_call(alice, T_ALLOCATE, 2 * SIZE), 0);
}

static void messages_wait_at_their_own_node_in_order(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t one = new_node(alice, SCRATCH), two = new_node(alice, SCRATCH + 0x10);

    t_results(alice, T_SEND, one, BUFFER);
    t_results(alice, T_SEND, two, BUFFER + 0x10);
    t_results(alice, T_SEND, one, BUFFER + 0x20);
    assert_int_equal(t_results(alice, T_RECEIVE, two, 0).hl, BUFFER + 0x10);
    assert_int_equal(t_results(alice, T_RECEIVE, one, 0).hl, BUFFER);
    assert_int_equal(t_results(alice, T_RECEIVE, one, 0).hl, BUFFER + 0x20);
    t_begin(alice, T_RECEIVE, one);
    assert_true(is_waiting(alice));
    abort_program(alice);
}

static void a_receiver_waits_for_another_process_to_send(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t there = new_node(alice, SCRATCH), back = new_node(alice, SCRATCH + 0x10);

    POKE(alice, ROUTINE, CALL_T(T_RECEIVE, there), CALL_T(T_SEND, back), JP(ROUTINE));
    start_child(alice, 0);
    for (unsigned message = BUFFER; message < BUFFER + 0x30; message += 0x10) {
        t_results(alice, T_SEND, there, message);
        assert_int_equal(t_results(alice, T_RECEIVE, back, 0).hl, message);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_child_starts_with_its_workspace_and_a_stack_of_its_own),
        RIG_TEST(a_child_runs_beside_its_parent_and_ends_with_the_program),
        RIG_TEST(children_run_out_and_come_back_when_they_end),
        RIG_TEST(a_childs_files_are_released_however_the_program_ends),
        RIG_TEST(logging_off_ends_the_children),
        RIG_TEST(a_child_that_logs_off_ends_its_parent_too),
        RIG_TEST(attention_suspends_the_children_too),
        RIG_TEST(segments_lie_apart_and_are_joined_again),
        RIG_TEST(messages_wait_at_their_own_node_in_order),
        RIG_TEST(a_receiver_waits_for_another_process_to_send),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

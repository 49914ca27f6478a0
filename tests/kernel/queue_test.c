/* MP/M queues. */
#include "tests/kernel/guest_files.h"

enum {
    QUEUE_NAME_LENGTH = 8,
    QPB_NAME = 4,
    QD_NAME = 2
};

static uint16_t with_name(struct caller *caller, uint16_t block, unsigned offset, const char *name)
{
    memcpy(memory_at(caller, block + offset), name, QUEUE_NAME_LENGTH);
    return block;
}

static unsigned make_queue(struct caller *caller, const char *name, unsigned length, unsigned count)
{
    const uint8_t descriptor[] = {[QD_NAME + QUEUE_NAME_LENGTH] = WORD(length), WORD(count)};

    return c_call(caller, C_MAKE_QUEUE,
                  with_name(caller, place(caller, descriptor, sizeof descriptor), QD_NAME, name));
}

/* Its messages are at BUFFER. */
static uint16_t new_block(struct caller *caller, const char *name)
{
    const uint8_t block[QPB_NAME + QUEUE_NAME_LENGTH] = {WORD(0), WORD(BUFFER)};

    return with_name(caller, place(caller, block, sizeof block), QPB_NAME, name);
}

static uint16_t open_queue(struct caller *caller, const char *name)
{
    uint16_t block = new_block(caller, name);

    assert_int_equal(c_call(caller, C_OPEN_QUEUE, block), 0);
    return with_name(caller, block, QPB_NAME, "IGNORED ");
}

static void a_queue_is_a_global_fifo_on_the_system_drive(void **state)
{
    assert_int_equal(make_queue(agent(*state, ALICE), "Mail    ", 10, 2), 0);
    assert_int_equal(attributes_of(*state, "0A:MAIL.QUE"), ATTRIBUTE_FIFO | ATTRIBUTE_GLOBAL);
}

static void messages_pass_whole_between_accounts_and_touch_no_more(void **state)
{
    const unsigned lengths[] = {1, 10, 128, 200, 256};
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        assert_int_equal(make_queue(alice, "MAIL    ", lengths[i], 2), 0);
        uint16_t in = open_queue(alice, "MAIL    "), out = open_queue(bob, "mail    ");
        for (int fill = 'a'; fill <= 'b'; fill++) {
            memset(memory_at(alice, BUFFER), fill, lengths[i]);
            assert_int_equal(c_call(alice, C_WRITE_QUEUE, in), 0);
        }
        assert_int_equal(c_call(alice, C_TRY_WRITE_QUEUE, in), FAILED);
        POKE(bob, BUFFER + lengths[i], '!');
        assert_int_equal(c_call(bob, C_READ_QUEUE, out), 0);
        assert_int_equal(*memory_at(bob, BUFFER), 'a');
        assert_int_equal(c_call(bob, C_TRY_READ_QUEUE, out), 0);
        assert_memory_equal(memory_at(bob, BUFFER), memory_at(alice, BUFFER), lengths[i]);
        assert_int_equal(*memory_at(bob, BUFFER + lengths[i]), '!');
        assert_int_equal(c_call(bob, C_TRY_READ_QUEUE, out), FAILED);
        restart_agent(bob);
    }
}

/* MP/M's mutual-exclusion queues hold one message of no length. */
static void a_queue_of_empty_messages_makes_both_ends_wait(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    assert_int_equal(make_queue(alice, "MXLOCK  ", 0, 1), 0);
    uint16_t in = open_queue(alice, "MXLOCK  "), out = open_queue(bob, "MXLOCK  ");
    c_begin(bob, C_READ_QUEUE, out);
    assert_true(is_waiting(bob));
    assert_int_equal(c_call(alice, C_TRY_WRITE_QUEUE, in), 0);
    assert_int_equal(call_finish(bob).a, 0);
    c_call(alice, C_WRITE_QUEUE, in);
    c_begin(alice, C_WRITE_QUEUE, in);
    assert_true(is_waiting(alice));
    c_call(bob, C_READ_QUEUE, out);
    assert_int_equal(call_finish(alice).a, 0);
    c_begin(alice, C_WRITE_QUEUE, in);
    assert_true(is_waiting(alice));
    abort_program(alice);
}

static void the_capacity_is_rounded_down_to_16256_bytes(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    unsigned held = 0;

    assert_int_equal(make_queue(alice, "BIG     ", 129, UINT16_MAX), 0);
    for (uint16_t in = open_queue(alice, "BIG     "); c_call(alice, C_TRY_WRITE_QUEUE, in) == 0;)
        assert_in_range(++held, 1, 63);
    assert_int_equal(held, 63);
}

static void a_queue_that_cannot_be_is_refused(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(make_queue(alice, "LONG    ", 16257, 1), FAILED);
    assert_int_equal(make_queue(alice, "WILD?   ", 1, 1), FAILED);
    assert_int_equal(make_queue(alice, "        ", 1, 1), FAILED);
}

static void a_queue_must_exist_and_be_open(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    assert_int_equal(c_call(alice, C_OPEN_QUEUE, new_block(alice, "MAIL    ")), FAILED);
    make_queue(alice, "MAIL    ", 1, 1);
    uint16_t hers = open_queue(alice, "MAIL    ");
    uint16_t stolen = place(bob, memory_at(alice, hers), QPB_NAME + QUEUE_NAME_LENGTH);
    for (unsigned function = C_DELETE_QUEUE; function <= C_TRY_WRITE_QUEUE; function++) {
        assert_int_equal(c_call(alice, function, new_block(alice, "MAIL    ")), FAILED);
        assert_int_equal(c_call(bob, function, stolen), FAILED);
    }
}

static void a_queue_is_deleted_or_replaced_only_when_nobody_else_has_it(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    make_queue(alice, "MAIL    ", 1, 2);
    uint16_t block = open_queue(alice, "MAIL    ");
    c_call(bob, C_WRITE_QUEUE, open_queue(bob, "MAIL    "));
    assert_int_equal(make_queue(alice, "MAIL    ", 1, 2), FAILED);
    assert_int_equal(c_call(alice, C_DELETE_QUEUE, block), FAILED);
    leave(bob);
    assert_int_equal(make_queue(alice, "MAIL    ", 1, 2), 0);
    block = open_queue(alice, "MAIL    ");
    assert_int_equal(c_call(alice, C_TRY_READ_QUEUE, block), FAILED);
    assert_int_equal(c_call(alice, C_DELETE_QUEUE, block), 0);
    assert_int_equal(records_of(*state, "0A:MAIL.QUE"), NO_FILE);
    assert_int_equal(c_call(alice, C_TRY_WRITE_QUEUE, block), FAILED);
}

static void a_queue_is_no_way_to_user_0s_own_files(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "0A:PLAIN.QUE", 3, 0);
    put_fifo(*state, "0A:PRIVATE.QUE", FIFO_IN_RAM, 3, 0);
    assert_int_equal(c_call(alice, C_OPEN_QUEUE, new_block(alice, "PLAIN   ")), FAILED);
    assert_int_equal(c_call(alice, C_OPEN_QUEUE, new_block(alice, "PRIVATE ")), FAILED);
    assert_int_equal(make_queue(alice, "PLAIN   ", 1, 1), FAILED);
    assert_int_equal(make_queue(alice, "PRIVATE ", 1, 1), FAILED);
    assert_int_equal(records_of(*state, "0A:PLAIN.QUE"), 3);
}

static void ordinary_log_ons_make_32_queues_each_and_128_in_all(void **state)
{
    unsigned made = 0;
    char name[20] = "FIRST   ";

    for (unsigned log_ons = 1; log_ons <= 5; log_ons++) {
        struct caller *alice = agent(*state, ALICE);
        while (made < 200 && make_queue(alice, name, 1, 1) == 0)
            snprintf(name, sizeof name, "%08u", made++);
        assert_int_equal(made, log_ons < 5 ? 32 * log_ons : 128);
    }
    assert_int_equal(make_queue(agent(*state, SYSTEM), name, 1, 1), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_queue_is_a_global_fifo_on_the_system_drive),
        RIG_TEST(messages_pass_whole_between_accounts_and_touch_no_more),
        RIG_TEST(a_queue_of_empty_messages_makes_both_ends_wait),
        RIG_TEST(the_capacity_is_rounded_down_to_16256_bytes),
        RIG_TEST(a_queue_that_cannot_be_is_refused),
        RIG_TEST(a_queue_must_exist_and_be_open),
        RIG_TEST(a_queue_is_deleted_or_replaced_only_when_nobody_else_has_it),
        RIG_TEST(a_queue_is_no_way_to_user_0s_own_files),
        RIG_TEST(ordinary_log_ons_make_32_queues_each_and_128_in_all),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The console's C-functions and BIOS entries. */
#include "tests/kernel/guest_files.h"

enum {
    DIRECT_POLL = 0xff,
    DIRECT_STATUS = 0xfe,
    DIRECT_INPUT = 0xfd,
    READY = 0xff
};

static void print(struct caller *caller, const char *text)
{
    c_call(caller, C_PRINT_STRING, place_text(caller, text));
}

static void assert_line_read(struct caller *caller, unsigned room, const char *keys,
                             const char *line)
{
    *memory_at(caller, SCRATCH) = room;
    c_begin(caller, C_READ_LINE, SCRATCH);
    assert_true(is_waiting(caller));
    type(caller, keys);
    call_finish(caller);
    assert_int_equal(*memory_at(caller, SCRATCH + 1), strlen(line));
    assert_memory_equal(memory_at(caller, SCRATCH + 2), line, strlen(line));
}

static void input_waits_for_a_key_and_echoes_it(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_begin(alice, C_INPUT, 0);
    assert_true(is_waiting(alice));
    type(alice, "x");
    assert_int_equal(call_finish(alice).a, 'x');
    assert_string_equal(screen(alice), "x");
}

static void input_echoes_only_some_control_characters(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    const char *keys = "a\x01\x1b\b\r\n\t";

    type(alice, keys);
    for (const char *key = keys; *key; key++)
        assert_int_equal(c_call(alice, C_INPUT, 0), *key);
    assert_string_equal(screen(alice), "a\b\r\n        ");
}

static void output_expands_tabs_to_every_eighth_column(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    for (const char *c = "\rabc\td\t\te"; *c; c++)
        c_call(alice, C_OUTPUT, *c);
    assert_string_equal(screen(alice), "\rabc     d               e");
}

static void raw_input_waits_and_does_not_echo(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    const struct {
        uint16_t entry;
        struct registers registers;
    } reads[] = {
        {PAGE_C_ENTRY, {.bc = C_RAW_INPUT}},
        {PAGE_C_ENTRY, {.bc = C_DIRECT, .de = DIRECT_INPUT}},
        {bios_address(alice, BIOS_INPUT), {0}},
        {bios_address(alice, BIOS_READER), {0}},
    };

    for (size_t i = 0; i < COUNT_OF(reads); i++) {
        call_begin(alice, reads[i].entry, reads[i].registers);
        assert_true(is_waiting(alice));
        type(alice, "\xe9");
        assert_int_equal(call_finish(alice).a, 0xe9);
    }
    assert_string_equal(screen(alice), "");
}

static void raw_output_passes_tabs_and_all_eight_bits(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_RAW_OUTPUT, '\t');
    c_call(alice, C_RAW_OUTPUT, 0xff);
    c_call(alice, C_DIRECT, '\t');
    bios_call(alice, BIOS_OUTPUT, '\t');
    bios_call(alice, BIOS_PUNCH, 'p');
    assert_string_equal(screen(alice), "\t\xff\t\tp");
}

static void assert_status(struct caller *caller, unsigned status)
{
    assert_int_equal(c_call(caller, C_STATUS, 0), status);
    assert_int_equal(c_call(caller, C_DIRECT, DIRECT_STATUS), status);
    assert_int_equal(bios_call(caller, BIOS_STATUS, 0).a, status);
}

static void status_tells_of_a_key_without_taking_it(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_status(alice, 0);
    assert_int_equal(c_call(alice, C_DIRECT, DIRECT_POLL), 0);
    type(alice, "k");
    assert_status(alice, READY);
    assert_int_equal(c_call(alice, C_DIRECT, DIRECT_POLL), 'k');
    assert_status(alice, 0);
    assert_string_equal(screen(alice), "");
}

static void a_string_ends_at_the_delimiter(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(c_call(alice, C_DELIMITER, ASK_WORD), '$');
    print(alice, "\ra\tb$c");
    c_call(alice, C_DELIMITER, '#');
    assert_int_equal(c_call(alice, C_DELIMITER, ASK_WORD), '#');
    print(alice, "$5#6");
    assert_string_equal(screen(alice), "\ra       b$5");
    restart_agent(alice);
    assert_int_equal(c_call(alice, C_DELIMITER, ASK_WORD), '$');
}

static void a_block_is_printed_by_its_length(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t text = place_text(alice, "\r$\tend of it");

    c_call(alice, C_PRINT_BLOCK, place(alice, BYTES(WORD(text), WORD(6))));
    c_call(alice, C_PRINT_BLOCK, place(alice, BYTES(WORD(text), WORD(0))));
    assert_string_equal(screen(alice), "\r$       end");
}

static void a_line_is_echoed_and_stored_without_its_return(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_line_read(alice, 20, "Mixed case\r", "Mixed case");
    assert_true(shows(alice, "Mixed case\r"));
    assert_line_read(alice, 20, "\r", "");
}

static void a_line_can_be_edited(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_line_read(alice, 20, "\bonx\be twx\x7fo\r", "one two");
    assert_line_read(alice, 20, "wrong" CTRL_U "right\r", "right");
    assert_line_read(alice, 20, "wrong" CTRL_X "right\r", "right");
}

static void a_full_line_beeps_and_waits_for_the_return(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    *memory_at(alice, SCRATCH + 5) = '!';
    assert_line_read(alice, 3, "abcde\r", "abc");
    assert_true(shows(alice, "abc\a\a"));
    assert_int_equal(*memory_at(alice, SCRATCH + 5), '!');
    assert_status(alice, 0);
}

static void a_tab_in_a_line_is_kept(void **state)
{
    assert_line_read(agent(*state, ALICE), 20, "a\tb\r", "a\tb");
}

static void input_beyond_the_queue_is_asked_for_again(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint8_t keys[1 << 14];

    for (size_t i = 0; i < sizeof keys; i++)
        keys[i] = 'a' + i % 26;
    size_t taken = slave_receive(alice->slave, keys, sizeof keys);
    assert_in_range(taken, 1, sizeof keys - 1);
    for (size_t i = 0; i < taken; i++)
        assert_int_equal(c_call(alice, C_RAW_INPUT, 0), keys[i]);
    assert_int_equal(alice->events[LINE_HAS_ROOM], 1);
    assert_status(alice, 0);
}

static void a_congested_line_holds_its_writer_and_nobody_else(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    POKE(alice, ROUTINE, CALL_C(C_OUTPUT, 'x'), JP(ROUTINE));
    call_begin(alice, ROUTINE, NO_REGISTERS);
    AWAIT(alice, alice->shown > 0);
    slave_set_congested(alice->slave, true);
    assert_true(is_waiting(alice));
    assert_int_equal(c_call(bob, C_USER, ASK), BOB_USER);
    clear_screen(alice);
    relieve(alice);
    AWAIT(alice, alice->shown > 0);
}

static void a_read_after_the_end_of_input_aborts_the_program(void **state)
{
    struct caller *owner =
        call_in(*state, &(struct slave_options){.as_operator = true, .command = "AGENT"});

    await_agent(owner);
    type(owner, "z");
    slave_end_input(owner->slave);
    assert_int_equal(c_call(owner, C_INPUT, 0), 'z');
    c_begin(owner, C_INPUT, 0);
    AWAIT(owner, !owner->slave);
    assert_true(owner->failed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(input_waits_for_a_key_and_echoes_it),
        RIG_TEST(input_echoes_only_some_control_characters),
        RIG_TEST(output_expands_tabs_to_every_eighth_column),
        RIG_TEST(raw_input_waits_and_does_not_echo),
        RIG_TEST(raw_output_passes_tabs_and_all_eight_bits),
        RIG_TEST(status_tells_of_a_key_without_taking_it),
        RIG_TEST(a_string_ends_at_the_delimiter),
        RIG_TEST(a_block_is_printed_by_its_length),
        RIG_TEST(a_line_is_echoed_and_stored_without_its_return),
        RIG_TEST(a_line_can_be_edited),
        RIG_TEST(a_full_line_beeps_and_waits_for_the_return),
        RIG_TEST(a_tab_in_a_line_is_kept),
        RIG_TEST(input_beyond_the_queue_is_asked_for_again),
        RIG_TEST(a_congested_line_holds_its_writer_and_nobody_else),
        RIG_TEST(a_read_after_the_end_of_input_aborts_the_program),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* TurboDOS 1.22, from sections 4 and 5 of its User's Guide. Functions go by their numbers there. */
#include "tests/kernel/systems/under.h"
#include "tests/server/printers/fake_printer.h"

enum {
    CHANNEL_1 = 0x100,
    PRIVILEGED = 0x80,
};

static struct caller *old_agent(struct rig *rig, const char *id)
{
    return agent_under(rig, id, "TD12");
}

static void reserved_and_unsupported_functions_do_nothing(void **state)
{
    static const uint8_t idle[] = {27, 38, 39,  41,  44,  45,  48,  73,  80,  81, 82,
                                   94, 95, 100, 101, 102, 103, 106, 116, 117, 128};
    struct caller *alice = old_agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(idle); i++)
        assert_does_nothing(alice, idle[i]);
    put_records(*state, "5B:DATA", 3, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);

    c_call(alice, C_MULTI_SECTOR, 2);
    read_next(alice, fcb);
    assert_int_equal(position_of(alice, fcb), 1);
}

static void functions_3_and_4_are_the_raw_console(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);

    type(alice, "ab");
    assert_int_equal(c_call(alice, C_RAW_INPUT, 0), 'a');
    assert_int_equal(c_call(alice, C_DIRECT, 0xfd), 'b');
    c_call(alice, C_RAW_OUTPUT, '\t');
    assert_string_equal(screen(alice), "\t");
}

/* Tells the mode by what it lets a 1.4 program do. */
static char mode_given(struct caller *old, struct caller *other, unsigned attributes)
{
    uint16_t fcb = open_file(old, "DATA", attributes), second = new_fcb(other, "DATA", 0);
    bool writes = write_next(old, fcb, 'x') == 0, opens = c_call(other, C_OPEN, second) == 0;
    const char *mode = !opens ? "E" : !writes ? "R" : write_next(other, second, 'y') ? "P" : "S";

    c_call(old, C_CLOSE, fcb);
    c_call(other, C_CLOSE, second);
    return *mode;
}

static void the_open_mode_follows_the_guides_table(void **state)
{
    static const unsigned attributes[] = {0, F5, F6, F5 | F6};
    struct caller *old = old_agent(*state, ALICE), *other = agent(*state, ALICE);
    char modes[9] = "";

    put_records(*state, "5B:DATA", 1, 0);
    for (size_t row = 0; row < 8; row++) {
        c_call(old, 120, row < 4 ? 0 : PERMISSIVE);
        modes[row] = mode_given(old, other, attributes[row % 4]);
    }
    assert_string_equal(modes, "ESRPPSRE");
}

static void a_12_and_a_14_program_contend_for_one_record(void **state)
{
    struct caller *old = old_agent(*state, ALICE), *new = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 3, 0);
    uint16_t old_fcb = open_file(old, "DATA", SHARED), new_fcb = open_file(new, "DATA", SHARED);

    assert_int_equal(at_record(new, C_LOCK, new_fcb, 1), 0);
    c_call(old, 120, 0);
    assert_int_equal(at_record(old, C_LOCK, old_fcb, 1), LOCKED);
    assert_int_equal(write_at(old, old_fcb, 1, 'o'), LOCKED);
    c_call(old, 120, SUSPEND);
    c_begin(old, C_LOCK, old_fcb);
    assert_true(is_waiting(old));
    write_at(new, new_fcb, 1, 'n');
    c_call(new, C_UNLOCK, new_fcb);
    assert_int_equal(call_finish(old).a, 0);
    assert_int_equal(read_at(old, old_fcb, 1), 'n');
    c_begin(new, C_LOCK, new_fcb);
    assert_true(is_waiting(new));
    assert_int_equal(c_call(old, C_UNLOCK, old_fcb), 0);
    assert_int_equal(call_finish(new).a, 0);
}

static void a_hole_is_not_the_end_of_the_file(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    write_at(alice, fcb, 1000, 'x');
    set_position(alice, fcb, 500);
    assert_int_equal(c_call(alice, C_READ, fcb), 2);
}

static void a_drive_is_described(void **state)
{
    struct caller *root = old_agent(*state, SYSTEM);
    struct registers allocation = c_results(root, 74, DRIVE_B),
                     physical = c_results(root, 75, DRIVE_B);
    unsigned shift = allocation.a & 7;

    assert_int_equal(allocation.a & 0xf8, 0x80);
    assert_int_equal(allocation.hl << shift, 32 * 8192);
    assert_int_equal(allocation.de + allocation.bc, allocation.hl);
    assert_int_equal((physical.de - physical.bc) * physical.hl << physical.a, 32 * 8192);
    assert_int_equal(c_call(root, C_FREE_SPACE, DRIVE_B), 0);
    assert_int_equal(word_at(root, PAGE_BUFFER + 1), allocation.de << shift >> 8);
}

static void disks_are_controlled_with_privilege(void **state)
{
    struct caller *root = old_agent(*state, SYSTEM), *alice = old_agent(*state, ALICE);
    const uint8_t is_ready[14] = {3, DRIVE_B};

    assert_int_equal(c_results(root, 85, PAIR(1, DRIVE_B)).hl, 0xffff);
    assert_int_equal(c_call(root, 114, DRIVE_B), FAILED);
    assert_int_equal(c_results(root, 85, PAIR(0, DRIVE_B)).hl, 0x00ff);
    assert_int_equal(c_call(root, 114, DRIVE_B), 0);
    assert_int_equal(c_call(root, 86, place(root, is_ready, sizeof is_ready)), 0xff);
    assert_int_equal(c_call(alice, 86, place(alice, is_ready, sizeof is_ready)), 0);
    c_call(root, 96, PAIR(9, 3));
    c_call(alice, 96, PAIR(5, 2));
    assert_int_equal(c_results(alice, 97, 0).hl, PAIR(9, 3));
    assert_int_equal(c_call(alice, 112, PAIR(0xff, DRIVE_B)), FAILED);
    assert_int_equal(c_call(root, 112, PAIR(0xff, DRIVE_B)), 0);
    c_begin(alice, 115, DRIVE_B);
    assert_true(is_waiting(alice));
    c_call(root, 112, DRIVE_B);
    call_finish(alice);
}

static void printing_is_routed_ended_stopped_and_queued(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *root = old_agent(*state, SYSTEM);

    assert_int_equal(call_with(root, 76, DRIVE_B, PAIR(0, 1), 0).hl, PAIR(0, 1));
    c_call(root, C_LIST_OUTPUT, 'p');
    c_call(root, 77, 0);
    assert_int_equal(call_with(root, 78, 0, PAIR(0xff, 1), 0).hl, PAIR(1, 1));
    assert_int_equal(call_with(root, 79, 0, new_fcb(root, "-PRINT-.001", 0), 0).a, 0);
    assert_paper(*state, printer, "");
    call_with(root, 78, 0, PAIR(0xff, 0), 0);
    assert_paper(*state, printer, "<p>");
}

static void both_calendars_are_one_clock(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);

    /* 31 December 1977 is day 10,958 from 31 December 1947. */
    call_with(alice, 83, 0, PAIR(12, 34), 10958 + 5);
    c_call(alice, C_GET_TIME, SCRATCH);
    assert_memory_equal(memory_at(alice, SCRATCH), "\5\0\x12\x34", 4);
    c_call(alice, C_SET_TIME, place(alice, BYTES(WORD(9), 0x21, 0x43)));
    struct registers now = c_results(alice, 84, 0);

    assert_int_equal(now.hl, 10958 + 9);
    assert_int_equal(now.de, PAIR(21, 43));
}

static void a_comm_channel_carries_bytes_and_signals(void **state)
{
    struct loopback *loopback = add_loopback(*state);
    struct caller *alice = old_agent(*state, ALICE);

    assert_int_equal(c_call(alice, 87, CHANNEL_1), 0);
    c_call(alice, 89, CHANNEL_1 | 'c');
    assert_int_equal(c_call(alice, 87, CHANNEL_1), 0xff);
    assert_int_equal(c_call(alice, 88, CHANNEL_1), 'c');
    c_call(alice, 90, CHANNEL_1 | 7);
    assert_int_equal(loopback->baud, 1200);
    assert_int_equal(c_call(alice, 91, CHANNEL_1), 7);
    c_call(alice, 92, CHANNEL_1 | MODEM_DTR);
    assert_int_equal(c_call(alice, 93, CHANNEL_1), MODEM_DSR);
}

static void a_chain_a_line_a_do_file_and_the_autoload_run_in_turn(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);

    put_text(*state, "5B:JOB.DO", "SAY FILE\r\n");
    put_bytes(*state, "5B:WARMSTRT.AUT", BYTES(CALL_C(C_OUTPUT, '@'), CALL_T(T_AUTOLOAD, 0), RET),
              0);
    assert_int_equal(on_file(alice, 98, "NONE.DO", 0), FAILED);
    assert_int_equal(on_file(alice, 98, "JOB.DO", 0), 0);
    c_call(alice, 108, place_text(alice, "\10SAY LINE"));
    c_call(alice, 99, 0xff);
    c_call(alice, C_SELECT, DRIVE_A);
    memcpy(memory_at(alice, PAGE_BUFFER), "SAY CHAIN", sizeof "SAY CHAIN");
    c_begin(alice, C_CHAIN, 0xff);
    expect(alice, "5B}SAY CHAIN");
    expect(alice, "[ LINE]");
    expect(alice, "[ FILE]");
    expect(alice, "@");
}

static void errors_and_aborts_are_intercepted(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);

    POKE(alice, ROUTINE, INCREMENT(VARIABLE), LD_A(1), RET);
    POKE(alice, VARIABLE, WORD(0));
    c_call(alice, 109, ROUTINE);
    assert_int_equal(on_file(alice, C_OPEN, "P:DATA", 0), FAILED);
    assert_int_equal(word_at(alice, VARIABLE), 1);
    c_call(alice, 110, ROUTINE);
    type(alice, CTRL_S CTRL_C);
    AWAIT(alice, word_at(alice, VARIABLE) == 2);
}

static void only_a_privileged_log_on_becomes_another(void **state)
{
    struct caller *root = old_agent(*state, SYSTEM);

    assert_int_equal(c_results(root, 119, 0).bc, PAIR(PRIVILEGED, 0x12));
    assert_int_equal(c_call(root, 111, PAIR(0x55, 7)), 0);
    assert_int_equal(c_call(root, C_USER, ASK), 7);
    assert_int_equal(c_results(root, 119, 0).bc, 0x12);
    assert_int_equal(c_call(root, 111, PRIVILEGED), FAILED);
    assert_int_equal(c_call(root, 111, 0xff), 0);
    assert_int_equal(on_file(root, C_OPEN, "A:USERID.SYS", 0), FAILED);
    assert_int_equal(c_call(root, 111, PRIVILEGED), FAILED);
    leave(root);
    expect(root, "Enter User-ID: ");
}

static void a_program_is_loaded_and_the_serial_number_is_zero(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);

    put_records(*state, "5B:CODE", 2, 0);
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(on_file(alice, 113, "CODE", 0), 0);
    assert_int_equal(fill_at(alice, BUFFER + RECORD_SIZE), 1);
    assert_int_equal(on_file(alice, 113, "NONE", 0), FAILED);
    c_call(alice, C_SERIAL, BUFFER + RECORD_SIZE);
    assert_memory_equal(memory_at(alice, BUFFER + RECORD_SIZE), "\0\0\0\0\0\0\1", 7);
}

static void a_child_is_sent_a_segment(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);
    uint16_t segment = c_results(alice, 121, 400).hl;

    assert_int_equal(c_call(alice, 121, 400), FAILED);
    POKE(alice, SCRATCH, WORD(0), WORD(SCRATCH + 2), WORD(SCRATCH + 2), WORD(SCRATCH + 6),
         WORD(SCRATCH + 6));
    POKE(alice, ROUTINE, CALL_C(124, SCRATCH), STORE_HL(VARIABLE), CALL_C(126, 0));
    assert_int_equal(c_call(alice, 126, ROUTINE), 0);
    call_with(alice, 123, 0, SCRATCH, segment);
    AWAIT(alice, word_at(alice, VARIABLE) == segment);
    c_call(alice, 122, segment);
    assert_int_equal(c_call(alice, 121, 400), 0);
    c_begin(alice, 125, 0xffff);
    assert_true(is_waiting(alice));
}

static void the_master_and_the_services_answer(void **state)
{
    struct caller *alice = old_agent(*state, ALICE);

    AWAIT(alice, c_call(alice, 118, PAIR(0xff, 0)) == 1 && *memory_at(alice, PAGE_BUFFER) > 0);
    assert_int_equal(call_with(alice, 127, 0, 0, 0).a, FAILED);
    assert_int_equal(call_with(alice, 127, 0, 0, PAIR('T', 4)).a, 0);
    assert_string_equal((const char *)memory_at(alice, PAGE_BUFFER + 2), ALICE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(reserved_and_unsupported_functions_do_nothing),
        RIG_TEST(functions_3_and_4_are_the_raw_console),
        RIG_TEST(the_open_mode_follows_the_guides_table),
        RIG_TEST(a_12_and_a_14_program_contend_for_one_record),
        RIG_TEST(a_hole_is_not_the_end_of_the_file),
        RIG_TEST(a_drive_is_described),
        RIG_TEST(disks_are_controlled_with_privilege),
        SPOOLER_TEST(printing_is_routed_ended_stopped_and_queued),
        RIG_TEST(both_calendars_are_one_clock),
        RIG_TEST(a_comm_channel_carries_bytes_and_signals),
        RIG_TEST(a_chain_a_line_a_do_file_and_the_autoload_run_in_turn),
        RIG_TEST(errors_and_aborts_are_intercepted),
        RIG_TEST(only_a_privileged_log_on_becomes_another),
        RIG_TEST(a_program_is_loaded_and_the_serial_number_is_zero),
        RIG_TEST(a_child_is_sent_a_segment),
        RIG_TEST(the_master_and_the_services_answer),
    };

    return cmocka_run_group_tests(tests, rig_use_image, NULL);
}

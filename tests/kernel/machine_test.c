/* What a program finds around it: the base page, the BIOS table, and the calling conventions. */
#include "tests/kernel/guest_files.h"

enum {
    BANK_1_TOP = 0xfc06,
    BANK_0_TOP = 0xc006,
    PRIVILEGED = 0x80
};

static void the_base_page_has_its_three_jumps_and_63k(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(*memory_at(alice, PAGE_WARM_START), JUMP);
    assert_int_equal(*memory_at(alice, PAGE_C_ENTRY), JUMP);
    assert_int_equal(*memory_at(alice, PAGE_T_ENTRY), JUMP);
    assert_int_equal(word_at(alice, PAGE_C_ENTRY + 1), BANK_1_TOP);
    assert_int_equal(*memory_at(alice, PAGE_USER_AND_DRIVE), ALICE_USER << 4 | DRIVE_B);
}

static void the_whole_tpa_is_the_programs_to_use(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    memset(memory_at(alice, BUFFER), HALT, BANK_1_TOP - BUFFER);
    assert_int_equal(write_next(alice, make_file(alice, "DATA", 0), 1), 0);
    c_call(alice, C_GET_DPB, 0);
    t_call(alice, T_ALLOCATE, 16);
    for (unsigned address = BUFFER; address < BANK_1_TOP; address++)
        assert_int_equal(*memory_at(alice, address), HALT);
}

static void the_bios_table_is_jumps_on_a_page_boundary(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(bios_address(alice, BIOS_COLD_START) % 0x100, 0);
    for (enum bios_entry entry = 0; entry < BIOS_ENTRIES; entry++)
        assert_int_equal(*memory_at(alice, bios_address(alice, entry)), JUMP);
    assert_int_equal(bios_call(alice, BIOS_TRANSLATE, 0x1234).hl, 0x1234);
    assert_int_equal(bios_call(alice, BIOS_LIST_STATUS, 0).a, 0xff);
}

static void an_address_copied_from_the_bios_table_can_be_called(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    call(alice, word_at(alice, bios_address(alice, BIOS_OUTPUT) + 1),
         (struct registers){.bc = 'x'});
    assert_string_equal(screen(alice), "x");
}

/* Leads a jump through a routine that keeps the last C but the agent's own at VARIABLE. */
static void hook(struct caller *caller, uint16_t jump)
{
    uint16_t next = word_at(caller, jump + 1);

    POKE(caller, ROUTINE, LD_A_C, CP(C_DIRECT), JP_Z(next), STORE_A(VARIABLE), JP(next));
    POKE(caller, jump, JP(ROUTINE));
}

static void a_program_may_patch_the_bios_table_until_it_ends(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    hook(alice, bios_address(alice, BIOS_OUTPUT));
    bios_call(alice, BIOS_OUTPUT, 'x');
    assert_int_equal(*memory_at(alice, VARIABLE), 'x');
    assert_string_equal(screen(alice), "x");
    restart_agent(alice);
    assert_int_not_equal(word_at(alice, bios_address(alice, BIOS_OUTPUT) + 1), ROUTINE);
}

static void a_program_may_hook_the_jump_that_location_6_points_at(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(*memory_at(alice, BANK_1_TOP), JUMP);
    hook(alice, BANK_1_TOP);
    assert_int_equal(c_call(alice, C_USER, ASK), ALICE_USER);
    assert_int_equal(*memory_at(alice, VARIABLE), C_USER);
}

static void every_way_out_leads_to_the_prompt(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    const struct {
        uint16_t entry, function;
    } exits[] = {
        {PAGE_WARM_START, 0},
        {PAGE_C_ENTRY, C_RESET},
        {PAGE_C_ENTRY, C_TERMINATE},
        {bios_address(alice, BIOS_COLD_START), 0},
        {bios_address(alice, BIOS_WARM_START), 0},
    };

    for (size_t i = 0; i < COUNT_OF(exits); i++) {
        leave_by(alice, exits[i].entry, (struct registers){.bc = exits[i].function});
        expect(alice, "5B}");
        start_agent(alice, "AGENT");
    }
}

static void a_program_may_end_by_returning(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_bytes(*state, "5B:BACK.COM", BYTES(RET), 0);
    enter(alice, "BACK\\SAY AFTER");
    expect(alice, "[ AFTER]");
}

static void halt_and_a_stray_restart_end_only_the_program(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    for (const uint8_t *code = (const uint8_t[]){HALT, RST_38, 0}; *code; code++) {
        start_agent(alice, "AGENT");
        POKE(alice, ROUTINE, *code);
        leave_by(alice, ROUTINE, NO_REGISTERS);
        expect(alice, "5B}");
    }
}

static void ports_read_ones_and_ignore_writes(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, OUT, 1, IN, 1, RET);
    assert_int_equal(call(alice, ROUTINE, NO_REGISTERS).a, 0xff);
}

static void a_result_is_in_hl_and_again_in_ba(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    struct registers junk = {.a = 0x55, .bc = PAIR(0x55, C_USER), .de = ASK, .hl = 0x5555};
    struct registers byte = call(alice, PAGE_C_ENTRY, junk);

    assert_int_equal(byte.hl, ALICE_USER);
    assert_int_equal(PAIR(byte.bc >> 8, byte.a), ALICE_USER);
    assert_int_equal(c_results(alice, C_OPEN, new_fcb(alice, "NONE", 0)).hl, FAILED);
    c_call(alice, C_RETURN_CODE, 0x1234);
    struct registers word = c_results(alice, C_RETURN_CODE, ASK_WORD);
    assert_int_equal(word.hl, 0x1234);
    assert_int_equal(PAIR(word.bc >> 8, word.a), 0x1234);
}

static void an_unknown_function_returns_zero(void **state)
{
    const uint8_t unknown[] = {38, 39,  41,  45,  48,  49,  50,  59,  60, 98,
                               99, 100, 101, 102, 103, 106, 109, 200, 255};
    struct caller *alice = agent(*state, ALICE);
    struct registers junk = {.a = 0x55, .de = SCRATCH, .hl = 0x5555};

    for (size_t i = 0; i < sizeof unknown; i++) {
        junk.bc = PAIR(0x55, unknown[i]);
        struct registers results = call(alice, PAGE_C_ENTRY, junk);
        assert_int_equal(results.hl, 0);
        assert_int_equal(PAIR(results.bc >> 8, results.a), 0);
    }
    for (junk.bc = T_BANK + 1; junk.bc <= UINT8_MAX; junk.bc++)
        assert_int_equal(call(alice, PAGE_T_ENTRY, junk).a, 0);
}

static void calls_keep_the_index_and_alternate_registers(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    struct registers given = {0, 0, T_SERIAL, 0, 0, 0x1122, 0x3344, 0x5566, 0x7788, 0x99aa, 0xbbcc};
    struct registers results[] = {call(alice, PAGE_C_ENTRY, given),
                                  call(alice, PAGE_T_ENTRY, given)};

    for (size_t i = 0; i < COUNT_OF(results); i++)
        assert_memory_equal(&results[i].ix, &given.ix,
                            sizeof given - offsetof(struct registers, ix));
}

static void the_io_byte_is_location_3(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_SET_IO_BYTE, 0x95);
    assert_int_equal(*memory_at(alice, PAGE_IO_BYTE), 0x95);
    POKE(alice, PAGE_IO_BYTE, 0x42);
    assert_int_equal(c_call(alice, C_GET_IO_BYTE, 0), 0x42);
}

static void each_slave_has_its_own_address_and_console_number(void **state)
{
    struct caller *callers[] = {agent(*state, ALICE), agent(*state, ALICE)};

    assert_int_not_equal(status_of(callers[0]).number, status_of(callers[1]).number);
    for (size_t i = 0; i < COUNT_OF(callers); i++) {
        struct registers version = c_results(callers[i], C_VERSION, 0);
        assert_int_equal(version.hl, 0x0031);
        assert_int_equal(version.de, status_of(callers[i]).number);
        assert_int_equal(c_call(callers[i], C_CONSOLE_NUMBER, 0), version.de);
    }
}

static void the_serial_numbers_tell_the_version_and_the_privilege(void **state)
{
    struct caller *alice = agent(*state, ALICE), *root = agent(*state, SYSTEM);

    POKE(alice, SCRATCH, 1, 1, 1, 1, 1, 1, 1);
    c_call(alice, C_SERIAL, SCRATCH);
    assert_memory_equal(memory_at(alice, SCRATCH), "\0\0\0\0\0\0\1", 7);
    assert_int_equal(t_results(alice, T_SERIAL, 0, 0).bc, PAIR(0, 0x14));
    assert_int_equal(t_results(root, T_SERIAL, 0, 0).bc, PAIR(PRIVILEGED, 0x14));
}

static void a_privileged_program_selects_the_bank_for_the_next(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    assert_int_equal(t_call(root, T_BANK, ASK), 1);
    assert_int_equal(t_call(root, T_BANK, 0), 0);
    restart_agent(root);
    assert_int_equal(t_call(root, T_BANK, ASK), 0);
    assert_int_equal(word_at(root, PAGE_C_ENTRY + 1), BANK_0_TOP);
    assert_int_equal(t_call(root, T_BANK, 1), 1);
    restart_agent(root);
    assert_int_equal(word_at(root, PAGE_C_ENTRY + 1), BANK_1_TOP);
}

static void an_ordinary_program_cannot_select_a_bank(void **state)
{
    assert_int_equal(t_call(agent(*state, ALICE), T_BANK, 0), 1);
}

static void load_file_reads_to_the_dma_address(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:OVERLAY", 200, 0);
    POKE(alice, BUFFER + 200 * RECORD_SIZE, '!');
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(t_call(alice, T_LOAD, new_fcb(alice, "OVERLAY", 0)), 0);
    assert_int_equal(fill_at(alice, BUFFER + 199 * RECORD_SIZE), 199);
    assert_int_equal(*memory_at(alice, BUFFER + 200 * RECORD_SIZE), '!');
    assert_int_equal(t_call(alice, T_LOAD, new_fcb(alice, "NONE", 0)), FAILED);
}

static void load_file_stops_at_the_top_of_the_tpa(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:OVERLAY", 2, 0);
    c_call(alice, C_SET_DMA, BANK_1_TOP - 2 * RECORD_SIZE);
    assert_int_equal(t_call(alice, T_LOAD, new_fcb(alice, "OVERLAY", 0)), 0);
    c_call(alice, C_SET_DMA, BANK_1_TOP - 2 * RECORD_SIZE + 1);
    assert_int_equal(t_call(alice, T_LOAD, new_fcb(alice, "OVERLAY", 0)), 1);
    assert_int_equal(*memory_at(alice, BANK_1_TOP), JUMP);
}

static void load_file_leaves_the_callers_own_hold_on_the_file(void **state)
{
    struct caller *alice = agent(*state, ALICE), *other = agent(*state, ALICE);

    put_records(*state, "5B:OVERLAY", 1, 0);
    open_file(alice, "OVERLAY", EXCLUSIVE);
    assert_int_equal(t_call(alice, T_LOAD, new_fcb(alice, "OVERLAY", 0)), 0);
    assert_int_equal(t_call(other, T_LOAD, new_fcb(other, "OVERLAY", 0)), FAILED);
}

static void keep_open_call(void *argument, const char *line)
{
    if (line && strstr(line, "Open File"))
        snprintf(argument, RECORD_SIZE, "%s", line);
}

static void a_trace_names_each_call_and_its_file(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    char line[RECORD_SIZE] = "";

    assert_true(slave_trace(alice->slave, keep_open_call, line));
    assert_false(slave_trace(alice->slave, keep_open_call, line));
    on_file(alice, C_OPEN, "NONE.TXT", 0);
    slave_trace(alice->slave, NULL, NULL);
    assert_non_null(strstr(line, "NONE.TXT"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_base_page_has_its_three_jumps_and_63k),
        RIG_TEST(the_whole_tpa_is_the_programs_to_use),
        RIG_TEST(the_bios_table_is_jumps_on_a_page_boundary),
        RIG_TEST(an_address_copied_from_the_bios_table_can_be_called),
        RIG_TEST(a_program_may_patch_the_bios_table_until_it_ends),
        RIG_TEST(a_program_may_hook_the_jump_that_location_6_points_at),
        RIG_TEST(every_way_out_leads_to_the_prompt),
        RIG_TEST(a_program_may_end_by_returning),
        RIG_TEST(halt_and_a_stray_restart_end_only_the_program),
        RIG_TEST(ports_read_ones_and_ignore_writes),
        RIG_TEST(a_result_is_in_hl_and_again_in_ba),
        RIG_TEST(an_unknown_function_returns_zero),
        RIG_TEST(calls_keep_the_index_and_alternate_registers),
        RIG_TEST(the_io_byte_is_location_3),
        RIG_TEST(each_slave_has_its_own_address_and_console_number),
        RIG_TEST(the_serial_numbers_tell_the_version_and_the_privilege),
        RIG_TEST(a_privileged_program_selects_the_bank_for_the_next),
        RIG_TEST(an_ordinary_program_cannot_select_a_bank),
        RIG_TEST(load_file_reads_to_the_dma_address),
        RIG_TEST(load_file_stops_at_the_top_of_the_tpa),
        RIG_TEST(load_file_leaves_the_callers_own_hold_on_the_file),
        RIG_TEST(a_trace_names_each_call_and_its_file),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

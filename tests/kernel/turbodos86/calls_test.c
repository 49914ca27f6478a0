/* What the 8086 adds to the calls: its registers, its segments and its interrupts. */
#include "tests/kernel/turbodos86/code.h"

enum {
    BLOCK = VARIABLES,
    OTHER_BLOCK = VARIABLES + 0x20,
    MESSAGE = VARIABLES + 0x40,
    HANDLER = 0x200,
    FAR = 0x5000,
    C_LIST_BLOCK = 112,
    T_PRINT_MODE = 27,
    PRINT_TO_CONSOLE = 2,
    BIOS_DMA_BASE = 17,
    BIOS_REGIONS,
    BIOS_GET_IO_BYTE,
    BIOS_SET_IO_BYTE,
};

#define TWO(first, second) ((first) | (second) << 8)
#define BIOS(function, cx) PUT(BLOCK, function), PUT(BLOCK + 1, cx), C86(C_BIOS, BLOCK)
#define SET_SEGMENT(segment, n) MOV(AX, n), TO_SEGMENT(segment, AX)
#define FOR_EVER SKIP(-2)

static void a_result_is_in_ax_and_bx_and_other_registers_are_kept(void **state)
{
    PUT_TEST(*state, C86(C_RETURN_CODE, 0x1234), MOV(SI, 1), MOV(DI, 2), MOV(CX, 0x300),
             C86(C_RETURN_CODE, 0xffff), SHOW(AX), SHOW(BX), SHOW(CX), SHOW(SI), SHOW(DI),
             SHOW_SEGMENT(ES), C86(45, 0), SHOW(AX));
    test_prints(*state, "", "1234 1234 036C 0001 0002 0080 0000 ");
}

static void there_is_no_system_data_and_ctrl_c_leaves_a_line_editor(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    PUT_TEST(*state, C86(49, 0), SHOW(BX), PUT(BLOCK, 9), C86(C_READ_LINE, BLOCK), FOR_EVER);
    enter(alice, "TEST");
    expect(alice, "FFFF ");
    type(alice, CTRL_C);
    expect(alice, "5B}");
}

static void a_t_function_has_cx_dx_and_bx_for_the_z80s_pairs(void **state)
{
    PUT_TEST(*state, MOV(BX, 0x2345), MOV(CX, 0), T86(T_SET_TIME, 0x0c22), MOV(BX, 0), MOV(DX, 0),
             T86(T_GET_TIME, 0), SHOW(BX), SHOW(DX), T86(T_SERIAL, 0), SHOW(CX), T86(T_BANK, 0xff),
             SHOW(AX));
    test_prints(*state, "", "2345 0C22 0014 0000 ");
}

static void records_go_to_the_dma_base_and_fcbs_stay_in_ds(void **state)
{
    put_records(*state, "5B:DATA", 3, 0);
    PUT_TEST(*state, C86(C_GET_DMA_BASE, 0), SHOW(BX), SHOW_SEGMENT(ES), C86(C_SET_DMA_BASE, FAR),
             C86(C_SET_DMA, 0xffc0), C86(C_OPEN, PAGE_FCB), C86(C_READ, PAGE_FCB),
             C86(C_READ, PAGE_FCB), C86(C_GET_DMA_BASE, 0), SHOW_SEGMENT(ES), IN_ES,
             SHOW_WORD(0x3f), C86(C_WRITE, PAGE_FCB));
    test_prints(*state, "DATA", "0080 0080 5000 0001 ");
    assert_int_equal(stored_at(*state, "5B:DATA", 2), 1);
}

static void pointers_at_the_top_of_memory_harm_nobody(void **state)
{
    put_records(*state, "5B:DATA", 128, 0);
    PUT_TEST(*state, C86(C_SET_DMA_BASE, 0xffff), C86(C_SET_DMA, 0xc000), C86(C_MULTI_SECTOR, 128),
             C86(C_OPEN, PAGE_FCB), C86(C_READ, PAGE_FCB), SHOW(AX), SET_SEGMENT(DS, 0xffff),
             C86(C_SERIAL, 0xfffe), SHOW(AX));
    test_prints(*state, "DATA", "0000 0000 ");
}

static void an_ordinary_user_stays_in_her_library_and_off_the_disk(void **state)
{
    PUT_TEST(*state, C86(C_USER, 31), C86(C_USER, 0xff), SHOW(AX), C86(C_OPEN, PAGE_FCB), SHOW(AX),
             C86(C_PROGRAM_LOAD, PAGE_SECOND_FCB), SHOW(AX), BIOS(BIOS_SELECT, 1),
             BIOS(BIOS_READ, 0), SHOW(AX));
    put_cmd(*state, "6B:BOBS.CMD", BYTES(SMALL_MODEL), BYTES(RETF));
    test_prints(*state, "31A:USERID.SYS 6B:BOBS.CMD", "0005 00FF FFFF 0001 ");
}

static void the_dpb_is_at_es_bx(void **state)
{
    PUT_TEST(*state, C86(C_GET_DPB, 0), IN_ES, FETCH_AT_BX(AX, 2), SHOW(AX), SET_SEGMENT(ES, 0),
             BIOS(BIOS_SELECT, 1), IN_ES, FETCH_AT_BX(BX, 10), IN_ES, FETCH_AT_BX(AX, 2), SHOW(AX));

    struct volume_geometry geometry;
    struct volume *volume = kernel_volume(((struct rig *)*state)->kernel, DRIVE_B);
    volume->ops->geometry(volume, &geometry);
    unsigned shift_and_mask = TWO(geometry.block_shift, (1U << geometry.block_shift) - 1);
    char *expected = text_of("%04X %04X ", shift_and_mask, shift_and_mask);
    test_prints(*state, "", expected);
    free(expected);
}

static void the_bios_is_reached_through_function_50(void **state)
{
    PUT_TEST(*state, BIOS(BIOS_OUTPUT, '*'), BIOS(BIOS_SET_IO_BYTE, 0x95), C86(C_GET_IO_BYTE, 0),
             SHOW(AX), C86(C_SET_IO_BYTE, 0x81), BIOS(BIOS_GET_IO_BYTE, 0), SHOW(AX),
             BIOS(BIOS_REGIONS, 0), IN_ES, FETCH_AT_BX(AX, 3), SHOW(AX), BIOS(BIOS_DMA_BASE, FAR),
             BIOS(BIOS_DMA, 7), C86(C_GET_DMA_BASE, 0), SHOW(BX), SHOW_SEGMENT(ES),
             BIOS(BIOS_WARM_START, 0), HLT);
    test_prints(*state, "", "*0095 0081 EFC0 0007 5000 ");
}

static void a_character_block_names_its_segment(void **state)
{
    PUT_TEST(*state, SET_SEGMENT(ES, FAR), IN_ES, PUT(8, TWO('O', 'K')), PUT(BLOCK, 8),
             PUT(BLOCK + 2, FAR), PUT(BLOCK + 4, 2), C86(C_PRINT_BLOCK, BLOCK), MOV(CX, 0xff00),
             T86(T_PRINT_MODE, TWO(PRINT_TO_CONSOLE, 0xff)), C86(C_LIST_BLOCK, BLOCK));
    test_prints(*state, "", "OKOK");
}

static void chaining_takes_its_command_from_the_dma_buffer(void **state)
{
    PUT_TEST(*state, PUT(BLOCK, TWO('S', 'A')), PUT(BLOCK + 2, TWO('Y', ' ')), PUT(BLOCK + 4, 'Z'),
             C86(C_SET_DMA, BLOCK), C86(C_CHAIN, 0), HLT);

    struct caller *alice = log_on(*state, ALICE);
    enter(alice, "TEST");
    expect(alice, "[ Z]");
}

#define NAME_QUEUE(at)                                                                             \
    PUT(at, TWO('Q', ' ')), PUT((at) + 2, 0x2020), PUT((at) + 4, 0x2020), PUT((at) + 6, 0x2020)

static void a_queue_in_mpm_86_form_reaches_a_z80(void **state)
{
    PUT_TEST(*state, NAME_QUEUE(BLOCK + 6), PUT(BLOCK + 14, 2), PUT(BLOCK + 16, 4),
             C86(C_MAKE_QUEUE, BLOCK), SHOW(AX), NAME_QUEUE(OTHER_BLOCK + 8),
             C86(C_OPEN_QUEUE, OTHER_BLOCK), SHOW(AX), PUT(OTHER_BLOCK + 4, 1),
             PUT(OTHER_BLOCK + 6, MESSAGE), PUT(MESSAGE, TWO('8', '6')),
             C86(C_WRITE_QUEUE, OTHER_BLOCK), SHOW(AX));
    put_bytes(*state, "5B:TAKE.COM",
              BYTES(CALL_C(C_OPEN_QUEUE, TPA + 0x20), CALL_C(C_READ_QUEUE, TPA + 0x20),
                    CALL_C(C_PRINT_STRING, TPA + 0x2c), RET, [0x22] = WORD(TPA + 0x2c), 'Q', ' ',
                    ' ', ' ', ' ', ' ', ' ', ' ', 0, 0, '$'),
              0);
    command_prints(test_prints(*state, "", "0000 0000 0000 "), "TAKE", "86");
}

static void a_child_gets_its_workspace_and_sends_a_message(void **state)
{
    PUT_TEST(*state, T86(T_ALLOCATE, 16), SHOW(BX), SHOW_SEGMENT(ES), MOV(BX, 0x1234),
             T86(T_CREATE_PROCESS, HANDLER), T86(T_RECEIVE, BLOCK), FETCH_AT_BX(AX, 2), SHOW(AX),
             RETF, [HANDLER] = STORE(MESSAGE + 2, DI), MOV(BX, MESSAGE), T86(T_SEND, BLOCK),
             FOR_EVER);
    test_prints(*state, "", "0400 F000 1234 ");
}

static void an_abort_routine_returns_to_the_call_that_was_cut_short(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    PUT_TEST(*state, T86(T_ABORT_ADDRESS, HANDLER), MOV(SI, 7), C86(C_OUTPUT, '>'), C86(C_INPUT, 0),
             SHOW(SI), SHOW_SEGMENT(DS), RETF, [HANDLER] = MOV(SI, 0), SET_SEGMENT(DS, 0),
             C86(C_OUTPUT, '!'));
    enter(alice, "TEST");
    expect(alice, ">");
    type(alice, CTRL_S CTRL_C);
    expect(alice, "!");
    type(alice, "k");
    expect(alice, "k0007 0080 ");
}

static void an_error_routine_decides_in_al(void **state)
{
    PUT_TEST(*state, T86(T_ERROR_ADDRESS, HANDLER), C86(C_OPEN, PAGE_FCB), SHOW(AX),
             SHOW_WORD(BLOCK), RETF, [HANDLER] = FETCH(AX, BLOCK), 0xff, 0x06,
             WORD(BLOCK) /* INC [BLOCK]: Retry, then Ignore. */);
    test_prints(*state, "P:DATA", "00FF 0002 ");
}

static void a_program_may_hook_an_interrupt(void **state)
{
    PUT_TEST(*state, SET_SEGMENT(DS, 0), PUT(0, HANDLER), PUT(2, 0x40), 0xd4, 0, /* AAM 0 */
             SHOW(SI), RETF, [HANDLER] = MOV(SI, 9), 0xcf /* IRET */);
    test_prints(*state, "", "0009 ");
}

static void a_stray_instruction_ends_only_its_program(void **state)
{
    PUT_TEST(*state, 0xe7, 0x20, 0xed, SHOW(AX)); /* OUT 20H,AX; IN AX,DX */
    struct caller *alice = test_prints(*state, "", "FFFF ");

    PUT_TEST(*state, HLT);
    command_prints(alice, "TEST", "Program stopped by a HLT at 0040:0000");
    PUT_TEST(*state, INT(0x21));
    command_prints(alice, "TEST", "Program stopped by INT 33 before 0040:0002");
    PUT_TEST(*state, 0xf7, 0xf0); /* DIV AX */
    command_prints(alice, "TEST", "Program stopped by INT 0 (divide error) before 0040:0002");
}

static void endless_reps_leave_others_their_turn_and_can_be_aborted(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    PUT_TEST(*state, C86(C_OUTPUT, '>'), MOV(CX, 0xffff), 0xf3, 0xad, SKIP(-7)); /* REP LODSW */
    enter(alice, "TEST");
    expect(alice, ">");
    command_prints(log_on(*state, BOB), "SAY HI", "[ HI]");
    abort_program(alice);
}

static void a_program_that_polls_for_a_key_is_parked(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    PUT_TEST(*state, C86(C_STATUS, 0), 0x84, 0xc0, 0x74, (uint8_t)-11, /* TEST AL,AL; JZ back */
             C86(C_INPUT, 0), SHOW(AX));
    enter(alice, "TEST");
    AWAIT(alice, strcmp(status_of(alice).state, "polling") == 0);
    type(alice, "A");
    expect(alice, "0041");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_result_is_in_ax_and_bx_and_other_registers_are_kept),
        RIG_TEST(there_is_no_system_data_and_ctrl_c_leaves_a_line_editor),
        RIG_TEST(a_t_function_has_cx_dx_and_bx_for_the_z80s_pairs),
        RIG_TEST(records_go_to_the_dma_base_and_fcbs_stay_in_ds),
        RIG_TEST(pointers_at_the_top_of_memory_harm_nobody),
        RIG_TEST(an_ordinary_user_stays_in_her_library_and_off_the_disk),
        RIG_TEST(the_dpb_is_at_es_bx),
        RIG_TEST(the_bios_is_reached_through_function_50),
        RIG_TEST(a_character_block_names_its_segment),
        RIG_TEST(chaining_takes_its_command_from_the_dma_buffer),
        RIG_TEST(a_queue_in_mpm_86_form_reaches_a_z80),
        RIG_TEST(a_child_gets_its_workspace_and_sends_a_message),
        RIG_TEST(an_abort_routine_returns_to_the_call_that_was_cut_short),
        RIG_TEST(an_error_routine_decides_in_al),
        RIG_TEST(a_program_may_hook_an_interrupt),
        RIG_TEST(a_stray_instruction_ends_only_its_program),
        RIG_TEST(endless_reps_leave_others_their_turn_and_can_be_aborted),
        RIG_TEST(a_program_that_polls_for_a_key_is_parked),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Finding a .CMD file, and the memory and registers that it starts with. */
#include "tests/kernel/turbodos86/code.h"

#define SHOW_SEGMENTS SHOW_SEGMENT(CS), SHOW_SEGMENT(DS), SHOW_SEGMENT(ES)
#define PUT_WITH(rig, header, ...) put_cmd(rig, "5B:TEST.CMD", BYTES header, BYTES(__VA_ARGS__))

/* Its length, less the top byte, and its base. */
#define SHOW_GROUP(type) SHOW_WORD(6 * ((type)-1)), SHOW_WORD(6 * ((type)-1) + 3)

static void put_saying(struct rig *rig, const char *path, char letter)
{
    put_cmd(rig, path, BYTES(SMALL_MODEL), BYTES(C86(C_OUTPUT, letter)));
}

static void the_8080_model_starts_after_its_base_page(void **state)
{
    PUT_WITH(*state, (CODE_GROUP), HLT, [TPA] = SHOW_SEGMENTS, SHOW_WORD(4), SHOW_GROUP(1),
             SHOW_GROUP(2));
    test_prints(*state, "", "0040 0040 0040 0100 0400 0040 0400 0040 ");
}

static void the_small_model_has_its_base_page_in_its_data(void **state)
{
    PUT_WITH(*state, (GROUP(9, CODE_PARAGRAPHS, 0, 0, 0), GROUP(2, 0x11, 0, 0x20, 0)),
             SHOW_SEGMENTS, SHOW_WORD(4), SHOW_GROUP(2), SHOW_GROUP(3), SHOW_WORD(0x100));
    test_prints(*state, "", "0040 0080 0080 0000 0200 0080 0000 0000 1111 ");
}

static void the_compact_model_loads_eight_groups_in_the_headers_order(void **state)
{
    PUT_WITH(
        *state,
        (CODE_GROUP, GROUP(8, 1, 0, 0, 0), GROUP(3, 2, 0, 0, 0), GROUP(2, 0, 0, 0, 0),
         GROUP(4, 0, 0, 3, 0), GROUP(5, 0, 0, 4, 0), GROUP(6, 0, 0, 5, 0), GROUP(7, 0, 0, 0, 6)),
        SHOW_SEGMENTS, SHOW_GROUP(3), SHOW_GROUP(4), SHOW_GROUP(5), SHOW_GROUP(6), SHOW_GROUP(7),
        SHOW_GROUP(8), IN_ES, SHOW_WORD(0x0f), FETCH(AX, 0x2d), TO_SEGMENT(DS, AX), SHOW_WORD(0));
    test_prints(*state, "",
                "0040 0080 0090 0020 0090 0030 0092 0040 0095 0050 0099 0060 00A0 0010 009F "
                "0302 0101 ");
}

static void a_group_goes_where_g_abs_says_and_grows_up_to_the_next(void **state)
{
    PUT_WITH(*state,
             (GROUP(1, CODE_PARAGRAPHS, 0x2000, 0, 0x800), GROUP(2, 0, 0x2100, 0x10, 0x1234)),
             SHOW_GROUP(1), SHOW_GROUP(2), SHOW_WORD(7));
    test_prints(*state, "", "1000 2000 2340 2100 0123 ");
}

static void g_max_takes_what_is_left_once_every_g_min_is_met(void **state)
{
    PUT_WITH(*state, (CODE_GROUP, GROUP(2, 0, 0, 0, 0xffff), GROUP(3, 0, 0, 0x1000, 0)),
             SHOW_WORD(7), SHOW_WORD(9), SHOW_WORD(0xd));
    test_prints(*state, "", "0DF7 1090 0100 ");
}

static void the_stack_has_96_bytes_and_a_far_return_on_it(void **state)
{
    PUT_TEST(*state, MOV(CX, 48), 0x51, 0xe2, 0xfd, /* PUSH CX; LOOP */
             C86(C_OUTPUT, '!'), 0x83, 0xc4, 96 /* ADD SP,96 */);
    test_prints(*state, "", "!");
}

static void the_tail_and_its_two_names_are_in_the_base_page(void **state)
{
    PUT_TEST(*state, SHOW_WORD(PAGE_FCB), SHOW_WORD(PAGE_SECOND_FCB), SHOW_WORD(PAGE_BUFFER),
             SHOW_WORD(PAGE_BUFFER + 6));
    test_prints(*state, "a:x y", "5801 5900 2006 0059 ");
}

static void a_malformed_header_is_explained(void **state)
{
    static const struct {
        uint8_t header[18];
        const char *message;
    } cases[] = {
        {{0}, "TEST.CMD cannot be loaded: its header has no code group"},
        {{CODE_GROUP, 10}, "TEST.CMD cannot be loaded: its header has a group of an unknown type"},
        {{CODE_GROUP, 9}, "TEST.CMD cannot be loaded: its header has two groups of one type"},
        {{CODE_GROUP, GROUP(2, 33, 0, 0, 0)},
         "TEST.CMD cannot be loaded: it is shorter than its header says"},
        {{CODE_GROUP, GROUP(2, 0, 0, 0xefc0, 0)}, "TEST <-- Program too large for the TPA"},
        {{CODE_GROUP, GROUP(2, 0, 0xfff8, 0, 0)}, "TEST <-- Program too large for the TPA"},
        {{CODE_GROUP, GROUP(2, 0, 0x003f, 0, 0)}, "TEST <-- Program too large for the TPA"},
    };
    struct caller *alice = log_on(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        put_cmd(*state, "5B:TEST.CMD", cases[i].header, sizeof cases[i].header, BYTES(HLT));
        command_prints(alice, "TEST\\SAY NOT REACHED", cases[i].message);
    }
    put_text(*state, "5B:TEST.CMD", "");
    command_prints(alice, "TEST", "TEST.CMD cannot be loaded: it is empty");
}

static void com_comes_before_cmd_on_each_drive_in_turn(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_saying(*state, "5A:WHICH.CMD", '4');
    command_prints(alice, "WHICH", "4");
    put_bytes(*state, "5A:WHICH.COM", BYTES(CALL_C(C_OUTPUT, '3'), RET), 0);
    command_prints(alice, "WHICH", "3");
    put_saying(*state, "5B:WHICH.CMD", '2');
    command_prints(alice, "WHICH", "2");
    put_bytes(*state, "5B:WHICH.COM", BYTES(CALL_C(C_OUTPUT, '1'), RET), 0);
    command_prints(alice, "WHICH", "1");
    command_prints(alice, "A:WHICH.CMD", "4");
}

static void a_privileged_visitor_gets_a_global_cmd_before_the_owners_com(void **state)
{
    struct caller *system = log_on(*state, SYSTEM);

    put_saying(*state, "0A:TOOL.CMD", 'G');
    enter(system, "SET A:TOOL.CMD ;N+G\\5:");
    expect(system, "5B}");
    put_bytes(*state, "5B:TOOL.COM", BYTES(CALL_C(C_OUTPUT, '!'), RET), 0);
    command_prints(system, "TOOL", "G");
}

static void each_program_gets_fresh_memory(void **state)
{
    PUT_TEST(*state, SHOW_WORD(VARIABLES), PUT(VARIABLES, 1));
    command_prints(test_prints(*state, "", "0000 "), "TEST", "0000 ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_8080_model_starts_after_its_base_page),
        RIG_TEST(the_small_model_has_its_base_page_in_its_data),
        RIG_TEST(the_compact_model_loads_eight_groups_in_the_headers_order),
        RIG_TEST(a_group_goes_where_g_abs_says_and_grows_up_to_the_next),
        RIG_TEST(g_max_takes_what_is_left_once_every_g_min_is_met),
        RIG_TEST(the_stack_has_96_bytes_and_a_far_return_on_it),
        RIG_TEST(the_tail_and_its_two_names_are_in_the_base_page),
        RIG_TEST(a_malformed_header_is_explained),
        RIG_TEST(com_comes_before_cmd_on_each_drive_in_turn),
        RIG_TEST(a_privileged_visitor_gets_a_global_cmd_before_the_owners_com),
        RIG_TEST(each_program_gets_fresh_memory),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

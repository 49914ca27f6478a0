/* C-functions 53 to 59. The test program leaves the TPA free from 00C0H up to F000H. */
#include "tests/kernel/turbodos86/code.h"

enum {
    MCB = VARIABLES,
    EVERYTHING = 0xff,
};

#define ON_MCB(function, base, length, ext)                                                        \
    PUT(MCB, base), PUT(MCB + 2, length), PUT(MCB + 4, ext), C86(function, MCB)

/* ASK shows AX, and GET the base and the length. */
#define ASK(function, base, length) ON_MCB(function, base, length, 0), SHOW(AX)
#define GET(function, base, length)                                                                \
    ON_MCB(function, base, length, 0), SHOW_WORD(MCB), SHOW_WORD(MCB + 2)

static void a_request_is_met_in_full_or_refused(void **state)
{
    PUT_TEST(*state, GET(C_ALLOCATE, 0, 0x100), SHOW_WORD(MCB + 4), GET(C_ALLOCATE, 0, 1),
             ASK(C_ALLOCATE, 0, 0xee40), ASK(C_ALLOCATE, 0, 0), ASK(C_ALLOCATE, 0, 0xee3f),
             SHOW_WORD(MCB + 4));
    test_prints(*state, "", "00C0 0100 0001 01C0 0001 00FF 00FF 0000 0000 ");
}

static void an_absolute_request_needs_free_memory_in_the_tpa(void **state)
{
    PUT_TEST(*state, ASK(C_ALLOCATE_ABSOLUTE, 0x1000, 0x10), ASK(C_ALLOCATE_ABSOLUTE, 0xfff, 2),
             ASK(C_ALLOCATE_ABSOLUTE, 0x100f, 1), ASK(C_ALLOCATE_ABSOLUTE, 0xefff, 2),
             ASK(C_ALLOCATE_ABSOLUTE, 0, 1), ASK(C_ALLOCATE_ABSOLUTE, 0xffff, 0xffff));
    test_prints(*state, "", "0000 00FF 00FF 00FF 00FF 00FF ");
}

static void a_maximum_request_takes_what_there_is(void **state)
{
    PUT_TEST(*state, ASK(C_ALLOCATE_ABSOLUTE, 0x1000, 0x10), GET(C_ALLOCATE_MAXIMUM, 0, 0xffff),
             GET(C_ALLOCATE_ABSOLUTE_MAXIMUM, 0x800, 0xffff), GET(C_ALLOCATE_MAXIMUM, 0, 0xffff),
             ASK(C_ALLOCATE_MAXIMUM, 0, 1));
    test_prints(*state, "", "0000 1010 DFF0 0800 0800 00C0 0740 00FF ");
}

static void a_program_may_ask_again_for_the_maximum_that_it_was_given(void **state)
{
    PUT_TEST(*state, GET(C_ALLOCATE_MAXIMUM, 0, 0xffff), ASK(C_ALLOCATE_ABSOLUTE, 0xc0, 0xffff),
             ASK(C_ALLOCATE, 0, 1), ASK(C_ALLOCATE_ABSOLUTE, 0xc0, 0x40), GET(C_ALLOCATE, 0, 1));
    test_prints(*state, "", "00C0 EF40 00FF 00FF 0000 0100 0001 ");
}

static void either_end_of_a_region_can_be_freed_but_not_its_middle(void **state)
{
    PUT_TEST(*state, GET(C_ALLOCATE, 0, 0x40), ASK(C_FREE, 0xd0, 0x10), ASK(C_FREE, 0xc0, 0x41),
             ASK(C_FREE, 0xc0, 0x10), ASK(C_FREE, 0xf0, 0x10), GET(C_ALLOCATE, 0, 0x11),
             GET(C_ALLOCATE, 0, 0x10), ASK(C_FREE, 0xd0, 0x20), ASK(C_FREE, 0xd0, 0x20));
    test_prints(*state, "", "00C0 0040 00FF 00FF 0000 0000 00F0 0011 00C0 0010 0000 00FF ");
}

static void freeing_everything_spares_the_program_itself(void **state)
{
    PUT_TEST(*state, ASK(C_ALLOCATE, 0, 9), ON_MCB(C_FREE, 0, 0, EVERYTHING), GET(C_ALLOCATE, 0, 1),
             C86(C_FREE_ALL, 0), GET(C_ALLOCATE, 0, 2));
    test_prints(*state, "", "0000 00C0 0001 00C0 0002 ");
}

static void the_regions_have_a_limit(void **state)
{
    PUT_TEST(*state, PUT(MCB + 2, 1), C86(C_ALLOCATE, MCB), 0x84, 0xc0, /* TEST AL,AL */
             0x74, (uint8_t)-11,                                        /* JZ to the call */
             SHOW_WORD(MCB));
    test_prints(*state, "", "013D ");
}

static void program_load_gives_the_base_page_of_a_program_that_can_be_called(void **state)
{
    put_cmd(*state, "5B:OTHER.CMD", BYTES(SMALL_MODEL), BYTES(SHOW_SEGMENT(CS)));
    put_text(*state, "5B:BAD.CMD", "Not a program");
    PUT_TEST(*state, C86(C_PROGRAM_LOAD, PAGE_SECOND_FCB), SHOW(AX), C86(C_OPEN, PAGE_FCB),
             C86(C_PROGRAM_LOAD, PAGE_FCB), SHOW(AX), TO_SEGMENT(ES, BX), IN_ES, FETCH(AX, 3),
             STORE(VARIABLES + 2, AX), 0xff, 0x1e, WORD(VARIABLES) /* CALLF [VARIABLES] */);
    test_prints(*state, "OTHER.CMD BAD.CMD", "FFFF 0100 00C0 ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_request_is_met_in_full_or_refused),
        RIG_TEST(an_absolute_request_needs_free_memory_in_the_tpa),
        RIG_TEST(a_maximum_request_takes_what_there_is),
        RIG_TEST(a_program_may_ask_again_for_the_maximum_that_it_was_given),
        RIG_TEST(either_end_of_a_region_can_be_freed_but_not_its_middle),
        RIG_TEST(freeing_everything_spares_the_program_itself),
        RIG_TEST(the_regions_have_a_limit),
        RIG_TEST(program_load_gives_the_base_page_of_a_program_that_can_be_called),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

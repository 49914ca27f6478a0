/* What the single-instruction cases leave out: MOVS, HLT, the trap flag and the budget. */
#include <stdlib.h>
#include <string.h>

#include "cpu/i8086.h"
#include "storage/base/alloc.h"
#include "tests/support/test.h"

enum opcode {
    CS_PREFIX = 0x2e,
    INC_AX = 0x40,
    POP_SS = 0x17,
    POPF = 0x9d,
    MOVSB = 0xa4,
    MOVSW = 0xa5,
    IRET = 0xcf,
    REP = 0xf3,
    HLT = 0xf4,
    STD = 0xfd,
};

enum {
    CODE = 0x10000,
    SOURCE = 0x20000,
    TARGET = 0x30000,
    STACK = 0x40000,
    SEGMENT = 0x10000,
    PLENTY = 10000000,
    TURN = 1000,
};

#define LOAD(cpu, ...)                                                                             \
    memcpy((cpu)->memory + CODE, (uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))

static int setup(void **state)
{
    struct i8086 *cpu = allocate(sizeof *cpu);

    cpu->memory = allocate(I8086_MEMORY_SIZE);
    cpu->cs = CODE / I8086_PARAGRAPH;
    cpu->ds = SOURCE / I8086_PARAGRAPH;
    cpu->es = TARGET / I8086_PARAGRAPH;
    cpu->ss = STACK / I8086_PARAGRAPH;
    memcpy(cpu->memory + SOURCE, "abcdef", 6);
    *state = cpu;
    return 0;
}

static int teardown(void **state)
{
    struct i8086 *cpu = *state;

    free(cpu->memory);
    free(cpu);
    return 0;
}

static enum i8086_stop run(struct i8086 *cpu, int64_t budget)
{
    cpu->budget = budget;
    return i8086_run(cpu);
}

static void hlt_stops_just_past_itself_and_keeps_the_budget(void **state)
{
    struct i8086 *cpu = *state;

    LOAD(cpu, INC_AX, HLT, INC_AX, HLT);
    assert_int_equal(run(cpu, TURN), I8086_HALTED);
    assert_int_equal(cpu->ip, 2);
    assert_int_equal(cpu->ax, 1);
    assert_int_equal(cpu->budget, TURN - 4);
    assert_int_equal(i8086_run(cpu), I8086_HALTED);
    assert_int_equal(cpu->ax, 2);
}

static void movs_copies_one_item_and_keeps_cx_and_the_flags(void **state)
{
    struct i8086 *cpu = *state;

    LOAD(cpu, MOVSB, MOVSW, HLT);
    cpu->cx = 9;
    cpu->flags = 0xf8d7;
    run(cpu, PLENTY);
    assert_string_equal((char *)cpu->memory + TARGET, "abc");
    assert_int_equal(cpu->si, 3);
    assert_int_equal(cpu->di, 3);
    assert_int_equal(cpu->cx, 9);
    assert_int_equal(cpu->flags, 0xf8d7);
}

static void movs_goes_down_when_the_direction_flag_is_set(void **state)
{
    struct i8086 *cpu = *state;

    LOAD(cpu, STD, REP, MOVSW, HLT);
    cpu->si = 4;
    cpu->di = 2;
    cpu->cx = 2;
    run(cpu, PLENTY);
    assert_string_equal((char *)cpu->memory + TARGET, "cdef");
    assert_int_equal(cpu->si, 0);
    assert_int_equal(cpu->di, 0xfffe);
}

static void an_overlapping_movs_spreads_its_first_byte(void **state)
{
    struct i8086 *cpu = *state;

    LOAD(cpu, REP, MOVSB, REP, MOVSB, HLT); /* The second finds CX at 0. */
    cpu->es = cpu->ds;
    cpu->di = 1;
    cpu->cx = 3;
    run(cpu, PLENTY);
    assert_string_equal((char *)cpu->memory + SOURCE, "aaaaef");
}

static void a_word_wraps_round_its_segment_and_round_the_megabyte(void **state)
{
    struct i8086 *cpu = *state;

    LOAD(cpu, MOVSW, HLT);
    cpu->memory[SOURCE + 0xffff] = 'z';
    cpu->si = 0xffff;
    cpu->es = 0xffff;
    cpu->di = 0xf;
    run(cpu, PLENTY);
    assert_int_equal(cpu->memory[I8086_MEMORY_SIZE - 1], 'z');
    assert_int_equal(cpu->memory[0], 'a');
}

static void a_long_rep_yields_and_goes_on_with_all_its_prefixes(void **state)
{
    struct i8086 *cpu = *state;
    unsigned turns = 1;

    memset(cpu->memory + CODE, 'x', SEGMENT);
    LOAD(cpu, CS_PREFIX, REP, MOVSB, HLT);
    cpu->cx = 0xffff;
    for (; run(cpu, TURN) == I8086_BUDGET_SPENT; turns++)
        assert_true(cpu->budget > -TURN / 10);
    assert_true(turns > 500);
    assert_int_equal(cpu->cx, 0);
    assert_memory_equal(cpu->memory + TARGET, cpu->memory + CODE, 0xffff);
    assert_int_equal(cpu->memory[TARGET + 0xffff], 0);
}

static void memory_full_of_any_one_byte_gives_the_processor_back(void **state)
{
    struct i8086 *cpu = *state;

    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        memset(cpu->memory, byte, I8086_MEMORY_SIZE);
        assert_int_equal(run(cpu, TURN), byte == HLT ? I8086_HALTED : I8086_BUDGET_SPENT);
    }
}

static void the_trap_flag_interrupts_after_each_instruction_but_a_segment_load(void **state)
{
    struct i8086 *cpu = *state;
    enum {
        HANDLER = 0x400
    };

    LOAD(cpu, POPF, INC_AX, POP_SS, INC_AX, HLT);
    memcpy(cpu->memory + STACK, (uint8_t[]){0, I8086_TF >> 8, 0, STACK >> 12}, 4);
    cpu->memory[4 * I8086_SINGLE_STEP + 1] = HANDLER >> 8;
    memcpy(cpu->memory + HANDLER, (uint8_t[]){HLT, IRET}, 2);
    for (unsigned steps = 1; steps <= 2; steps++) {
        assert_int_equal(run(cpu, TURN), I8086_HALTED);
        assert_int_equal(cpu->ip, HANDLER + 1);
        assert_int_equal(cpu->ax, steps);
        assert_in_range(cpu->budget, TURN - 100, TURN);
    }
}

#define CPU_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CPU_TEST(hlt_stops_just_past_itself_and_keeps_the_budget),
        CPU_TEST(movs_copies_one_item_and_keeps_cx_and_the_flags),
        CPU_TEST(movs_goes_down_when_the_direction_flag_is_set),
        CPU_TEST(an_overlapping_movs_spreads_its_first_byte),
        CPU_TEST(a_word_wraps_round_its_segment_and_round_the_megabyte),
        CPU_TEST(a_long_rep_yields_and_goes_on_with_all_its_prefixes),
        CPU_TEST(memory_full_of_any_one_byte_gives_the_processor_back),
        CPU_TEST(the_trap_flag_interrupts_after_each_instruction_but_a_segment_load),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

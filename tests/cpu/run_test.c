/* What z80_run() promises, whatever the memory holds. */
#include <stdlib.h>
#include <string.h>

#include "tests/cpu/state.h"
#include "tests/support/test.h"

enum {
    NOP = 0x00,
    LDIR = 0xb0,
    LDDR = 0xb8,
    PREFIX_CB = 0xcb,
    PREFIX_IX = 0xdd,
    PREFIX_ED = 0xed,
    PREFIX_IY = 0xfd,

    NOP_STATES = 4,
    ROUND_STATES = 21,
    LAP_STATES = Z80_MEMORY_SIZE * NOP_STATES,
};

#define PUT(cpu, address, ...)                                                                     \
    memcpy((cpu).memory + (address), (uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))

static void spend(struct z80 *cpu, int64_t budget)
{
    cpu->budget = budget;
    while (z80_run(cpu) == Z80_HALTED)
        continue;
    assert_in_range(-cpu->budget, 0, Z80_LONGEST_STEP - 1);
}

/* Spends the budget at once, and on a copy a step at a time. Frees the memory. */
static void check_against_single_steps(struct z80 *cpu, int64_t budget)
{
    struct z80 stepped = copy_processor(cpu);

    spend(cpu, budget);
    while (budget > 0) {
        spend(&stepped, 1);
        budget -= 1 - stepped.budget;
    }
    stepped.budget = budget;
    assert_true(same_registers("at once", &stepped, cpu));
    assert_true(same_memory("at once", &stepped, cpu));
    free(stepped.memory);
    free(cpu->memory);
}

static void nothing_runs_without_a_budget(void **state)
{
    struct z80 cpu = filled_processor(NOP);

    (void)state;
    assert_int_equal(z80_run(&cpu), Z80_BUDGET_SPENT);
    cpu.budget = INT64_MIN;
    assert_int_equal(z80_run(&cpu), Z80_BUDGET_SPENT);
    assert_int_equal(cpu.pc, 0);
    free(cpu.memory);
}

static void halt_returns_the_rest_of_the_budget(void **state)
{
    struct z80 cpu = filled_processor(NOP);

    (void)state;
    PUT(cpu, 2, Z80_HALT);
    cpu.budget = INT64_MAX;
    assert_int_equal(z80_run(&cpu), Z80_HALTED);
    assert_int_equal(cpu.pc, 3);
    assert_int_equal(INT64_MAX - cpu.budget, 3 * NOP_STATES);
    free(cpu.memory);
}

static void a_halt_that_spends_the_budget_is_still_reported(void **state)
{
    struct z80 cpu = filled_processor(Z80_HALT);

    (void)state;
    cpu.budget = 1;
    assert_int_equal(z80_run(&cpu), Z80_HALTED);
    free(cpu.memory);
}

static void memory_full_of_any_instruction_keeps_to_the_budget(void **state)
{
    static const uint8_t firsts[] = {NOP, PREFIX_CB, PREFIX_IX, PREFIX_ED, PREFIX_IY};
    struct z80 cpu = filled_processor(NOP);

    (void)state;
    for (size_t i = 0; i < sizeof firsts; i++) {
        for (int opcode = 0; opcode <= UINT8_MAX; opcode++) {
            memset(cpu.memory, opcode, Z80_MEMORY_SIZE);
            for (size_t at = 0; firsts[i] != NOP && at < Z80_MEMORY_SIZE; at += 2)
                cpu.memory[at] = firsts[i];
            cpu.pc = UINT16_MAX - 99;
            spend(&cpu, 5000);
        }
    }
    free(cpu.memory);
}

static void a_long_run_counts_every_state_and_fetch(void **state)
{
    struct z80 cpu = filled_processor(PREFIX_IX);

    (void)state;
    cpu.r = 0xfe;
    spend(&cpu, 65 * LAP_STATES + 5 * NOP_STATES);
    assert_int_equal(cpu.budget, 0);
    assert_int_equal(cpu.pc, 5);
    assert_int_equal(cpu.r, 0x83);
    free(cpu.memory);
}

static void the_size_of_the_budget_changes_no_result(void **state)
{
    (void)state;
    for (unsigned seed = 1; seed <= 100; seed++) {
        struct z80 cpu = random_processor(seed);

        check_against_single_steps(&cpu, 20000);
    }
}

static void ldir_stops_between_rounds(void **state)
{
    struct z80 cpu = filled_processor(NOP);

    (void)state;
    PUT(cpu, 0, PREFIX_ED, LDIR);
    cpu.hl = cpu.de = 2;
    spend(&cpu, (int64_t)100 * ROUND_STATES);
    assert_int_equal(cpu.budget, 0);
    assert_int_equal(cpu.pc, 0);
    assert_int_equal(cpu.bc, Z80_MEMORY_SIZE - 100);
    free(cpu.memory);
}

/* Around the instruction, at the end of the memory, so these also overlap, wrap and overwrite it.
 */
static void a_block_copy_is_the_same_as_its_rounds(void **state)
{
    struct z80 original = random_processor(1);

    (void)state;
    for (int i = 0; i < 1000; i++) {
        struct z80 cpu = copy_processor(&original);

        cpu.pc = UINT16_MAX;
        PUT(cpu, cpu.pc, PREFIX_ED);
        PUT(cpu, 0, i % 2 ? LDIR : LDDR);
        cpu.bc = i % 13;
        cpu.de = i % 17 - 8;
        cpu.hl = i % 19 - 9;
        check_against_single_steps(&cpu, 1 + i % 307);
    }
    free(original.memory);
}

static void words_wrap_round_the_end_of_the_memory(void **state)
{
    struct z80 cpu = filled_processor(NOP);

    (void)state;
    PUT(cpu, 0x100, 0xc5, 0x2a, 0xff, 0xff, Z80_HALT); /* PUSH BC; LD HL,(FFFFH) */
    cpu.pc = 0x100;
    cpu.sp = 1;
    cpu.bc = 0x1234;
    cpu.budget = LAP_STATES;
    assert_int_equal(z80_run(&cpu), Z80_HALTED);
    assert_int_equal(cpu.memory[0], 0x12);
    assert_int_equal(cpu.memory[UINT16_MAX], 0x34);
    assert_int_equal(cpu.hl, 0x1234);
    free(cpu.memory);
}

static void ports_without_handlers_read_ff_and_ignore_writes(void **state)
{
    struct z80 cpu = filled_processor(NOP);

    (void)state;
    PUT(cpu, 0, 0xd3, 1, 0xdb, 1, Z80_HALT); /* OUT (1),A; IN A,(1) */
    cpu.budget = LAP_STATES;
    assert_int_equal(z80_run(&cpu), Z80_HALTED);
    assert_int_equal(cpu.a, 0xff);
    free(cpu.memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_runs_without_a_budget),
        cmocka_unit_test(halt_returns_the_rest_of_the_budget),
        cmocka_unit_test(a_halt_that_spends_the_budget_is_still_reported),
        cmocka_unit_test(memory_full_of_any_instruction_keeps_to_the_budget),
        cmocka_unit_test(a_long_run_counts_every_state_and_fetch),
        cmocka_unit_test(the_size_of_the_budget_changes_no_result),
        cmocka_unit_test(ldir_stops_between_rounds),
        cmocka_unit_test(a_block_copy_is_the_same_as_its_rounds),
        cmocka_unit_test(words_wrap_round_the_end_of_the_memory),
        cmocka_unit_test(ports_without_handlers_read_ff_and_ignore_writes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

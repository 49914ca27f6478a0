/* Seeded random code, run a step at a time beside libz80ex. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/cpu/oracle.h"
#include "tests/cpu/state.h"
#include "tests/support/test.h"

enum {
    SEEDS = 100,
    RUNS_PER_SEED = 400,
    STEPS_PER_RUN = 25, /* Random code soon falls into a loop. */
    RUN_SPACING = Z80_MEMORY_SIZE / RUNS_PER_SEED,

    FLAGS_XY = 0x28,
    FLAGS_HP = 0x14,
    JP = 0xc3,
    PREFIX_ED = 0xed,
};

struct pair {
    struct z80 ours, theirs;
    Z80EX_CONTEXT *oracle;
};

static bool is_index_prefix(uint8_t byte)
{
    return byte == 0xdd || byte == 0xfd;
}

static uint8_t byte_at(const struct z80 *cpu, uint16_t address)
{
    return cpu->memory[address];
}

/* The opcode at PC, without an index prefix but with ED: 37H or EDB0H. */
static unsigned next_opcode(const struct z80 *cpu)
{
    uint16_t at = cpu->pc + is_index_prefix(byte_at(cpu, cpu->pc));

    return byte_at(cpu, at) == PREFIX_ED ? PREFIX_ED << 8 | byte_at(cpu, at + 1) : byte_at(cpu, at);
}

/* LDIR to OTDR. */
static bool repeats(unsigned opcode)
{
    return (opcode & 0xfff4) == 0xedb0;
}

/* libz80ex is older than the discovery of Q, and of the flags between the rounds of a repeat. */
static uint8_t flags_unknown_to_oracle(unsigned opcode)
{
    if (opcode == 0x37 || opcode == 0x3f) /* SCF, CCF */
        return FLAGS_XY;
    if (repeats(opcode))
        return opcode & 2 ? FLAGS_XY | FLAGS_HP : FLAGS_XY;
    return 0;
}

/* It differs from the recorded cases in WZ after IN B,(C), IN C,(C), and INIR to OTDR. */
static bool oracle_loses_wz(unsigned opcode)
{
    return opcode == 0xed40 || opcode == 0xed48 || (repeats(opcode) && opcode & 2);
}

/* It stays halted, and has no state to show between two index prefixes. */
static bool oracle_can_step(unsigned opcode)
{
    return opcode != Z80_HALT && (opcode > UINT8_MAX || !is_index_prefix(opcode));
}

static void step_both(struct pair *pair, unsigned seed, unsigned opcode)
{
    struct z80 *ours = &pair->ours, *theirs = &pair->theirs;
    char name[sizeof "seed 4294967295, opcode FFFFFFFF at FFFF"];

    snprintf(name, sizeof name, "seed %u, opcode %02X at %04X", seed, opcode, ours->pc);
    ours->budget = theirs->budget = 1;
    z80_run(ours);
    do
        theirs->budget -= z80ex_step(pair->oracle);
    while (z80ex_last_op_type(pair->oracle) != 0);

    oracle_store(pair->oracle, theirs);
    theirs->f ^= (theirs->f ^ ours->f) & flags_unknown_to_oracle(opcode);
    theirs->wz = ours->wz;
    theirs->q = ours->q;
    assert_true(same_registers(name, theirs, ours));
    oracle_load(pair->oracle, theirs);
}

/* Goes by a real jump, which is the only way to set the oracle's WZ. */
static void jump_both(struct pair *pair, unsigned seed, uint16_t target)
{
    const uint8_t code[] = {JP, target, target >> 8};

    for (size_t i = 0; i < sizeof code; i++) {
        uint16_t at = pair->ours.pc + i;

        pair->ours.memory[at] = pair->theirs.memory[at] = code[i];
    }
    step_both(pair, seed, JP);
}

static int run_both(struct pair *pair, unsigned seed)
{
    int steps = 0;

    for (unsigned opcode = JP; steps < STEPS_PER_RUN && !oracle_loses_wz(opcode); steps++) {
        opcode = next_opcode(&pair->ours);
        if (!oracle_can_step(opcode))
            break;
        step_both(pair, seed, opcode);
    }
    return steps;
}

static void random_code_runs_as_on_libz80ex(void **state)
{
    int steps = 0;

    (void)state;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        struct pair pair = {.ours = random_processor(seed)};

        pair.theirs = copy_processor(&pair.ours);
        pair.oracle = oracle_create(&pair.theirs);
        for (int run = 0; run < RUNS_PER_SEED; run++) {
            jump_both(&pair, seed, run * RUN_SPACING);
            steps += run_both(&pair, seed);
            assert_true(same_memory("after a run", &pair.theirs, &pair.ours));
        }
        z80ex_destroy(pair.oracle);
        free(pair.ours.memory);
        free(pair.theirs.memory);
    }
    assert_true(steps > SEEDS * RUNS_PER_SEED * STEPS_PER_RUN / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_code_runs_as_on_libz80ex),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

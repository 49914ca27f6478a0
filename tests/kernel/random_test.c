/* Random calls and machine code, under each system that runs .COM files. */
#include "tests/faults/nonsense.h"
#include "tests/kernel/systems/under.h"

enum {
    CALLS_PER_AGENT = 50,
    PROGRAMS = 80,
    ROUNDS = 4,
    C_LOW_FUNCTIONS = 48,
    T_FUNCTIONS = 44,
    /* A sweep tries every number of each kind, so that it misses nothing that is added. */
    NUMBERS = 0x100,
    SERVICES = 32,
    FIRST_T = NUMBERS,
    FIRST_SERVICE = FIRST_T + NUMBERS,
    FIRST_BIOS = FIRST_SERVICE + SERVICES,
    SWEEP = FIRST_BIOS + BIOS_ENTRIES,
    CALLS_PER_STEP = 4,
};

static const char *const systems[] = {"TD14", "TD12", "QPM", "CPM22"};

static uint16_t random_fcb(struct caller *caller, uint64_t *seed)
{
    uint8_t fcb[FCB_SIZE];

    nonsense_fcb(fcb, seed);
    return place(caller, fcb, sizeof fcb);
}

static uint16_t random_word(struct caller *caller, uint64_t *seed)
{
    switch (random_below(seed, 8)) {
    case 0:
        return random_below(seed, 0x10000);
    case 1:
        return random_below(seed, 0x40) - 0x20;
    default:
        return random_fcb(caller, seed);
    }
}

/* Mostly the file functions, where calls build on each other. */
static unsigned random_step(uint64_t *seed)
{
    switch (random_below(seed, 8)) {
    case 0:
        return FIRST_T + random_below(seed, T_FUNCTIONS);
    case 1:
        return C_SET_TIME + random_below(seed, C_GET_TIME_IN_FULL + 8 - C_SET_TIME);
    case 2:
        return random_below(seed, SWEEP);
    default:
        return C_SELECT + 1 + random_below(seed, C_LOW_FUNCTIONS - C_SELECT - 2);
    }
}

static void begin_step(struct caller *caller, unsigned step, uint64_t *seed)
{
    struct registers registers = {0};
    uint16_t entry = step < FIRST_T ? PAGE_C_ENTRY : PAGE_T_ENTRY;
    unsigned function = step % NUMBERS;

    registers.de = random_word(caller, seed);
    registers.hl = random_word(caller, seed);
    if (step >= FIRST_BIOS) {
        entry = bios_address(caller, step - FIRST_BIOS);
        function = random_below(seed, NUMBERS);
    } else if (step >= FIRST_SERVICE) {
        function = T_SERVICE;
        registers.hl = PAIR('T', step - FIRST_SERVICE);
        nonsense_fcb(memory_at(caller, PAGE_BUFFER), seed);
    }
    registers.bc = PAIR(random_below(seed, 0x100), function);
    call_begin(caller, entry, registers);
}

/* Whether the agent has come back, and is still logged on. */
static bool run_a_little(struct caller *caller)
{
    for (int round = 0; round < ROUNDS && caller->slave && !agent_is_idle(caller); round++)
        rig_turn(caller->rig, &(struct wait){0});
    return caller->slave && agent_is_idle(caller) && *status_of(caller).account;
}

static struct caller *new_agent(struct rig *rig, const char *system, uint64_t *seed)
{
    struct caller *alice = nonsense_call(rig, seed);

    start_under(alice, system);
    return alice;
}

/* An agent that waits, has ended, or has written over itself is replaced. */
static void sweep(struct rig *rig, const char *system, uint64_t *seed)
{
    for (unsigned made = 0; made < SWEEP * CALLS_PER_STEP;) {
        struct caller *alice = new_agent(rig, system, seed);

        do {
            begin_step(alice, made % CALLS_PER_STEP ? random_step(seed) : made / CALLS_PER_STEP,
                       seed);
            made++;
        } while (run_a_little(alice) && made % CALLS_PER_AGENT && made < SWEEP * CALLS_PER_STEP);
        nonsense_dismiss(alice);
    }
}

static void make_calls(struct rig *rig, uint64_t *seed)
{
    for (size_t i = 0; i < COUNT_OF(systems); i++)
        sweep(rig, systems[i], seed);
}

static void random_calls_harm_nobody(void **state)
{
    nonsense_play(state, make_calls);
}

/* Random bytes, without the HALTs and RSTs that would end them at once, strewn with calls. */
static void write_random_program(struct caller *caller, uint64_t *seed)
{
    enum {
        STRIDE = 16,
        SIZE = 0x2000
    };

    for (unsigned address = BUFFER; address < BUFFER + SIZE; address += STRIDE) {
        for (unsigned i = 0; i < STRIDE; i++) {
            uint8_t byte = random_below(seed, 0x100);
            *memory_at(caller, address + i) = byte == HALT || (byte & 0xc7) == 0xc7 ? 0 : byte;
        }
        uint16_t de = random_word(caller, seed);
        uint8_t function = 1 + random_below(seed, C_LOW_FUNCTIONS);
        uint16_t entry = random_below(seed, 4) ? PAGE_C_ENTRY : PAGE_T_ENTRY;
        POKE(caller, address, LD_DE(de), LD_C(function), CALL(entry));
    }
}

static void run_programs(struct rig *rig, uint64_t *seed)
{
    for (size_t i = 0; i < PROGRAMS; i++) {
        struct caller *alice = new_agent(rig, systems[i % COUNT_OF(systems)], seed);

        write_random_program(alice, seed);
        call_begin(alice, BUFFER, NO_REGISTERS);
        type(alice, "R\rI\rA\r");
        run_a_little(alice);
        nonsense_dismiss(alice);
    }
}

static void random_machine_code_harms_nobody(void **state)
{
    nonsense_play(state, run_programs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(random_calls_harm_nobody),
        RIG_TEST(random_machine_code_harms_nobody),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

/* Random calls and machine code in the programs that are no .COM files: TRSDOS-II's and the 8086's.
 */
#include "tests/faults/nonsense.h"
#include "tests/support/bytes.h"

#define MARK '~'

enum {
    CALLS = 12,
    ROUNDS = 6,
    /* A program is its code, and then slots that its registers mostly point to. */
    CODE_SIZE = 0x280,
    SLOT_SIZE = 64,
    SLOTS = 4,
    PROGRAM_SIZE = CODE_SIZE + SLOTS * SLOT_SIZE,

    TRSDOS_ORIGIN = 0x3400,
    TRSDOS_BUFFERS = 0x5000,
    LOAD_BLOCK = 128,
    SVC_SHOW = 8,
    SVC_OPEN = 40,
    SVC_FIRST_FILE = 32,
    SVC_COUNT = 128,

    CMD_ORIGIN = 0x100,
    CMD_FUNCTIONS = 176, /* Of each kind. */
    PARAGRAPH = 16,
};

struct machine {
    const char *command;
    uint16_t origin;
    unsigned calls, show, open, first_file_call, file_calls;
    void (*add_call)(struct bytes *code, unsigned call, const uint16_t words[3]);
    void (*fill_slots)(uint8_t *slots, uint64_t *seed);
    void (*store)(struct rig *rig, const uint8_t *program);
};

static void add_svc(struct bytes *code, unsigned call, const uint16_t words[3])
{
    bytes_append(code, BYTES(0x01, WORD(words[2]), LD_DE(words[0]), LD_HL(words[1]), LD_A(call),
                             0xcf)); /* LD BC first, and RST 8 last. */
}

/* Two file names, OPEN's parameters, and a command. */
static void fill_trsdos_slots(uint8_t *slots, uint64_t *seed)
{
    static const char *const names[] = {"DATA",         "MINE:1",    "PIPE", "OURS",        "DIARY",
                                        "USERID/SYS:0", "SAY/COM:0", "*/*",  "NEW/DAT.PW:1"};
    static const char *const verbs[] = {"KILL", "LIST",      "DIR",    "DO",
                                        "LOAD", "COPY DATA", "ATTRIB", "RENAME OURS"};
    uint8_t access = "RWP"[random_below(seed, 3)], length = random_below(seed, 0x100);
    uint8_t type = "FVE"[random_below(seed, 3)], creation = random_below(seed, 3);
    const char *verb = verbs[random_below(seed, COUNT_OF(verbs))];

    for (size_t i = 0; i < SLOTS; i++)
        snprintf((char *)slots + i * SLOT_SIZE, SLOT_SIZE, "%s%s%s\r", i < 2 ? "" : verb,
                 i < 2 ? "" : " ", names[random_below(seed, COUNT_OF(names))]);
    memcpy(slots + (size_t)2 * SLOT_SIZE, BYTES(WORD(TRSDOS_BUFFERS), WORD(TRSDOS_BUFFERS + 0x400),
                                                WORD(0), access, length, type, creation, 0));
}

static void store_trsdos(struct rig *rig, const uint8_t *program)
{
    struct bytes file = {0};

    for (unsigned at = 0; at < PROGRAM_SIZE; at += LOAD_BLOCK) {
        bytes_append(&file, BYTES(1, LOAD_BLOCK + 2, WORD(TRSDOS_ORIGIN + at)));
        bytes_append(&file, program + at, LOAD_BLOCK);
    }
    bytes_append(&file, BYTES(2, 2, WORD(TRSDOS_ORIGIN)));
    put_bytes(rig, "5A:NOISE", file.data, file.size, 0);
    bytes_free(&file);
}

/* MOV DX, MOV BX, MOV CX and INT. */
static void add_interrupt(struct bytes *code, unsigned call, const uint16_t words[3])
{
    bytes_append(code, BYTES(0xba, WORD(words[0]), 0xbb, WORD(words[1]), 0xb9, call % CMD_FUNCTIONS,
                             words[2] >> 8, 0xcd, call < CMD_FUNCTIONS ? 224 : 223));
}

/* Two FCBs, and two blocks of small numbers for the memory and BIOS calls. */
static void fill_cmd_slots(uint8_t *slots, uint64_t *seed)
{
    nonsense_fcb(slots, seed);
    nonsense_fcb(slots + SLOT_SIZE, seed);
    for (unsigned at = 2 * SLOT_SIZE; at < SLOTS * SLOT_SIZE; at++)
        slots[at] = random_below(seed, at % 2 ? 4 : 24);
}

/* One group, of the 8080 model. */
static void store_cmd(struct rig *rig, const uint8_t *program)
{
    uint8_t file[RECORD_SIZE + CMD_ORIGIN + PROGRAM_SIZE] = {
        1, WORD((CMD_ORIGIN + PROGRAM_SIZE) / PARAGRAPH), WORD(0), WORD(0x100)};

    memcpy(file + RECORD_SIZE + CMD_ORIGIN, program, PROGRAM_SIZE);
    put_bytes(rig, "5A:NOISE.CMD", file, sizeof file, 0);
}

static uint16_t random_word(const struct machine *machine, uint64_t *seed)
{
    unsigned slots = machine->origin + CODE_SIZE;

    switch (random_below(seed, 8)) {
    case 0:
        return random_below(seed, 0x10000);
    case 1:
        return random_below(seed, 0x40) - 0x20;
    case 2:
    case 3:
        return slots + random_below(seed, SLOTS) * SLOT_SIZE;
    default:
        return slots;
    }
}

/* It shows the mark, opens a file, makes the call and some others, and runs into random code. */
static void write_program(struct rig *rig, const struct machine *machine, unsigned call,
                          uint64_t *seed)
{
    uint16_t slots = machine->origin + CODE_SIZE;
    uint8_t program[PROGRAM_SIZE] = {0};
    struct bytes code = {0};

    machine->add_call(&code, machine->show, (uint16_t[]){MARK, 0, PAIR(MARK, 0)});
    machine->add_call(&code, machine->open, (uint16_t[]){slots, slots + 2 * SLOT_SIZE, 0});
    for (int i = 0; i < CALLS; i++) {
        uint16_t words[3];

        for (size_t j = 0; j < COUNT_OF(words); j++)
            words[j] = random_word(machine, seed);
        if (random_below(seed, 2))
            words[2] = random_below(seed, 0x10000) & 0x1f1f;
        machine->add_call(&code, call, words);
        call = random_below(seed, 4)
                   ? machine->first_file_call + random_below(seed, machine->file_calls)
                   : random_below(seed, machine->calls);
    }
    for (size_t at = 0; at < CODE_SIZE; at++)
        program[at] = at < code.size ? (uint8_t)code.data[at] : random_below(seed, 0x100);
    machine->fill_slots(program + CODE_SIZE, seed);
    machine->store(rig, program);
    bytes_free(&code);
}

static void sweep(struct rig *rig, const struct machine *machine, uint64_t *seed)
{
    for (unsigned call = 0; call < machine->calls; call++) {
        struct caller *alice = nonsense_call(rig, seed);

        write_program(rig, machine, call, seed);
        enter(alice, machine->command);
        expect(alice, (char[]){MARK, 0});
        if (alice->slave)
            type(alice, "R\rI\rA\r");
        for (int round = 0; round < ROUNDS; round++)
            rig_turn(rig, &(struct wait){0});
        if (alice->slave) {
            assert_false(status_of(alice).privileged);
            hang_up(alice);
        }
    }
}

static void sweep_trsdos(struct rig *rig, uint64_t *seed)
{
    static const struct machine trsdos = {
        .command = "TRSDOS NOISE",
        .origin = TRSDOS_ORIGIN,
        .calls = SVC_COUNT,
        .show = SVC_SHOW,
        .open = SVC_OPEN,
        .first_file_call = SVC_FIRST_FILE,
        .file_calls = 18,
        .add_call = add_svc,
        .fill_slots = fill_trsdos_slots,
        .store = store_trsdos,
    };

    sweep(rig, &trsdos, seed);
}

static void sweep_8086(struct rig *rig, uint64_t *seed)
{
    static const struct machine i8086 = {
        .command = "A:NOISE.CMD",
        .origin = CMD_ORIGIN,
        .calls = 2 * CMD_FUNCTIONS,
        .show = C_OUTPUT,
        .open = C_OPEN,
        .first_file_call = C_OPEN,
        .file_calls = 45,
        .add_call = add_interrupt,
        .fill_slots = fill_cmd_slots,
        .store = store_cmd,
    };

    sweep(rig, &i8086, seed);
}

static void random_trsdos_programs_harm_nobody(void **state)
{
    nonsense_play(state, sweep_trsdos);
}

static void random_8086_programs_harm_nobody(void **state)
{
    nonsense_play(state, sweep_8086);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(random_trsdos_programs_harm_nobody),
        RIG_TEST(random_8086_programs_harm_nobody),
    };

    return RUN_ON_BOTH_KINDS(tests);
}

#include "tests/kernel/agent.h"

#include "cpu/z80.h"
#include "tests/kernel/guest_files.h"

enum {
    LOOP = TPA + 5,
    STATE = 0x180,
    TARGET = STATE + 1, /* A jump to what is to be called. */
    REGISTERS = TARGET + 3,
    REGISTERS_END = REGISTERS + sizeof(struct registers),
    STACK = 0x300,
    PLACES = 0x1000,
    PLACES_END = BUFFER,
};

enum agent_state {
    ABSENT,
    IDLE,
    ASKED,
    CALLING,
};

/* clang-format off */
static const uint8_t agent_code[] = {
    LD_A(IDLE), STORE_A(STATE),
    /* LOOP */
    LD_SP(STACK), CALL_T(T_DELAY, 0), CALL_C(C_DIRECT, IDLE_MARK),
    LOAD_A(STATE), CP(ASKED), JP_NZ(LOOP),
    LD_A(CALLING), STORE_A(STATE),
    LD_SP(REGISTERS), POP_AF, POP_BC, POP_DE, POP_HL, POP_IX, POP_IY,
    EX_AF, EXX, POP_AF, POP_BC, POP_DE, POP_HL, EX_AF, EXX,
    LD_SP(STACK), CALL(TARGET),
    LD_SP(REGISTERS_END), EX_AF, EXX, PUSH_HL, PUSH_DE, PUSH_BC, PUSH_AF, EX_AF, EXX,
    PUSH_IY, PUSH_IX, PUSH_HL, PUSH_DE, PUSH_BC, PUSH_AF,
    LD_SP(STACK), JP(TPA),
};
/* clang-format on */

uint8_t *memory_at(const struct caller *caller, unsigned address)
{
    assert_non_null(caller->slave);
    return slave_memory(caller->slave) + address;
}

unsigned word_at(const struct caller *caller, unsigned address)
{
    return PAIR(*memory_at(caller, address + 1), *memory_at(caller, address));
}

bool memory_holds(const struct caller *caller, const char *text)
{
    return memmem(memory_at(caller, 0), Z80_MEMORY_SIZE, text, strlen(text)) != NULL;
}

uint16_t place(struct caller *caller, const void *bytes, size_t size)
{
    if (PLACES + caller->placed + size > PLACES_END)
        caller->placed = 0;
    uint16_t address = PLACES + caller->placed;
    memcpy(memory_at(caller, address), bytes, size);
    caller->placed += size;
    return address;
}

uint16_t place_text(struct caller *caller, const char *text)
{
    return place(caller, text, strlen(text) + 1);
}

void put_agent(struct rig *rig, const char *path, unsigned attributes)
{
    put_bytes(rig, path, agent_code, sizeof agent_code, attributes);
}

bool agent_is_idle(const struct caller *caller)
{
    return *memory_at(caller, STATE) == IDLE;
}

void await_agent(struct caller *caller)
{
    AWAIT(caller, agent_is_idle(caller));
}

void start_agent(struct caller *caller, const char *command)
{
    *memory_at(caller, STATE) = ABSENT;
    enter(caller, command);
    await_agent(caller);
    clear_screen(caller);
}

struct caller *agent(struct rig *rig, const char *id)
{
    struct caller *caller = log_on(rig, id);
    start_agent(caller, "AGENT");
    return caller;
}

/* Guest words are stored low byte first, whatever the host does. */
static void order_words(struct registers *registers)
{
    uint16_t *words[] = {&registers->bc,     &registers->de,     &registers->hl,
                         &registers->ix,     &registers->iy,     &registers->af_alt,
                         &registers->bc_alt, &registers->de_alt, &registers->hl_alt};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        memcpy(words[i], BYTES(WORD(*words[i])));
}

void call_begin(struct caller *caller, uint16_t entry, struct registers registers)
{
    assert_true(agent_is_idle(caller));
    order_words(&registers);
    memcpy(memory_at(caller, REGISTERS), &registers, sizeof registers);
    POKE(caller, STATE, ASKED, JP(entry));
    relieve(caller);
}

void c_begin(struct caller *caller, unsigned function, unsigned de)
{
    call_begin(caller, caller->rig->options.c_entry, (struct registers){.bc = function, .de = de});
}

void t_begin(struct caller *caller, unsigned function, unsigned de)
{
    call_begin(caller, caller->rig->options.t_entry, (struct registers){.bc = function, .de = de});
}

bool is_waiting(struct caller *caller)
{
    rig_settle(caller->rig);
    return *memory_at(caller, STATE) == CALLING && strcmp(status_of(caller).state, "running") != 0;
}

struct registers call_finish(struct caller *caller)
{
    struct registers registers;

    await_agent(caller);
    memcpy(&registers, memory_at(caller, REGISTERS), sizeof registers);
    order_words(&registers);
    return registers;
}

struct registers call(struct caller *caller, uint16_t entry, struct registers registers)
{
    call_begin(caller, entry, registers);
    return call_finish(caller);
}

struct registers c_results(struct caller *caller, unsigned function, unsigned de)
{
    c_begin(caller, function, de);
    return call_finish(caller);
}

struct registers t_results(struct caller *caller, unsigned function, unsigned de, unsigned hl)
{
    return call(caller, caller->rig->options.t_entry,
                (struct registers){.bc = function, .de = de, .hl = hl});
}

unsigned c_call(struct caller *caller, unsigned function, unsigned de)
{
    return c_results(caller, function, de).a;
}

unsigned t_call(struct caller *caller, unsigned function, unsigned de)
{
    return t_results(caller, function, de, 0).a;
}

uint16_t bios_address(const struct caller *caller, enum bios_entry entry)
{
    return word_at(caller, PAGE_WARM_START + 1) + 3 * (entry - BIOS_WARM_START);
}

struct registers bios_call(struct caller *caller, enum bios_entry entry, unsigned bc)
{
    return call(caller, bios_address(caller, entry), (struct registers){.bc = bc});
}

void leave_by(struct caller *caller, uint16_t entry, struct registers registers)
{
    clear_screen(caller);
    call_begin(caller, entry, registers);
    rig_settle(caller->rig);
}

void leave(struct caller *caller)
{
    leave_by(caller, caller->rig->options.c_entry, (struct registers){.bc = C_RESET});
}

void restart_agent(struct caller *caller)
{
    leave(caller);
    expect(caller, "}");
    start_agent(caller, "AGENT");
}

void send_command_line(struct caller *caller, const char *text)
{
    *memory_at(caller, SCRATCH) = strlen(text);
    memcpy(memory_at(caller, SCRATCH + 1), text, strlen(text) + 1);
    t_call(caller, T_COMMAND_LINE, SCRATCH);
}

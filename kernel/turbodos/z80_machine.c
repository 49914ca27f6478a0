#include "kernel/turbodos/z80_machine.h"

#include "kernel/file_io.h"
#include "kernel/guest_system.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/bios.h"
#include "kernel/turbodos/bye5.h"
#include "kernel/turbodos/children.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_memory.h"

#include <stdlib.h>

enum {
    CALL_T_STATES = 200, /* What a call takes from the turn, so that a turn of calls ends too. */
    ZERO_FLAG = 0x40,
};

static void push(struct z80 *cpu, uint16_t value)
{
    cpu->sp -= 2;
    segment_set_word(cpu->memory, cpu->sp, value);
}

/*
 * Calls one of the program's routines as an interrupt would. All that is needed to go on is left
 * on the program's own stack, so the routine is free never to return.
 */
static void interrupt(struct z80 *cpu, uint16_t routine, uint16_t return_to)
{
    const uint16_t frame[] = {
        cpu->pc, word_of(cpu->a, cpu->f), cpu->bc, cpu->de, cpu->hl, cpu->ix, cpu->iy, return_to};

    for (size_t i = 0; i < COUNT_OF(frame); i++)
        push(cpu, frame[i]);
    cpu->pc = routine;
}

static uint64_t register_digest(const struct z80 *cpu)
{
    return ((uint64_t)cpu->bc << 48 | (uint64_t)cpu->de << 32 | (uint64_t)cpu->hl << 16 | cpu->sp) ^
           ((uint64_t)cpu->ix << 48 | (uint64_t)cpu->iy << 32 | (uint64_t)cpu->bc_alt << 16 |
            cpu->de_alt) *
               0x9e3779b97f4a7c15 ^
           ((uint64_t)cpu->hl_alt << 16 | cpu->af_alt) * 0xc2b2ae3d27d4eb4f;
}

static void make_call(struct z80_machine *machine, const struct function_table *table,
                      uint8_t number)
{
    struct z80 *cpu = &machine->cpu;
    struct process *process = machine->guest.process;
    struct call call = {
        .guest = &machine->guest,
        .process = process,
        .segment = cpu->memory,
        .in = {cpu->a, cpu->bc, cpu->de, cpu->hl},
    };
    enum call_outcome outcome = call_make(&call, table, number);

    process->budget -= CALL_T_STATES;
    if (outcome == CALL_RETURNS) {
        cpu->a = call.out.a;
        cpu->bc = call.out.bc;
        cpu->de = call.out.de;
        cpu->hl = call.out.hl;
    } else {
        cpu->pc--;
        if (outcome == CALL_ASKS_PROGRAM)
            interrupt(cpu, machine->guest.error_routine, trap_address(TRAP_ERROR_ROUTINE_RETURNS));
    }
    if (process->polling.found_nothing)
        polling_consider(process, register_digest(cpu), cpu->memory, Z80_MEMORY_SIZE);
    else
        process_pause(process);
}

/* No interrupt will ever come, so any other HALT would be for good. */
static void stray_halt(struct process *process, uint16_t address)
{
    console_fresh_line(process);
    console_print(process, "Program stopped by a HALT at %04XH\n", address);
    process_end(process, ENDING_ABORT);
}

static void call_c_function(struct z80_machine *machine)
{
    static const struct function_table none = {.prefix = "C"};
    const struct z80_system *system = machine->program->system;
    struct z80 *cpu = &machine->cpu;
    uint8_t number = low_byte(cpu->bc);

    if (bye5_takes(machine->guest.process->slave, number, low_byte(cpu->de))) {
        make_call(machine, &bye5_functions, number);
        cpu->f = cpu->a ? 0 : ZERO_FLAG;
    } else {
        make_call(machine, number <= system->last_function ? system->functions : &none, number);
    }
}

static void handle_halt(struct z80_machine *machine)
{
    struct z80 *cpu = &machine->cpu;
    uint16_t address = cpu->pc - 1;
    unsigned trap = address >= TRAPS && address % 2 == 0 ? (address - TRAPS) / 2 : TRAP_COUNT;

    if (trap < TRAP_C_FUNCTION) {
        make_call(machine, machine->program->system->bios, trap - TRAP_BIOS);
    } else if (trap == TRAP_C_FUNCTION) {
        call_c_function(machine);
    } else if (trap == TRAP_T_FUNCTION) {
        make_call(machine, &t_functions, low_byte(cpu->bc));
    } else if (trap == TRAP_ERROR_ROUTINE_RETURNS) {
        call_recover(machine->guest.process, cpu->a);
        cpu->pc = RESTORE_REGISTERS;
    } else {
        stray_halt(machine->guest.process, address);
    }
}

static bool intercept_abort(struct z80_machine *machine)
{
    if (!guest_takes_abort(&machine->guest))
        return false;
    interrupt(&machine->cpu, machine->guest.abort_routine, RESTORE_REGISTERS);
    return true;
}

static void run(struct z80_machine *machine)
{
    struct process *process = machine->guest.process;
    struct z80 *cpu = &machine->cpu;

    while (process_proceed(process) || intercept_abort(machine)) {
        cpu->budget = process->budget;
        enum z80_stop stop = z80_run(cpu);
        process_spend(process, process->budget - cpu->budget);
        if (stop == Z80_HALTED)
            handle_halt(machine);
    }
}

/* A program that returns goes to address 0. */
static void start(struct z80_machine *machine, struct process *process, uint16_t entry,
                  uint16_t stack)
{
    uint8_t *memory = process->slave->memory;

    guest_init(&machine->guest, process, &machine->program->transient, memory);
    machine->guest.load_limit = machine->program->tpa_end;
    machine->cpu = (struct z80){.memory = memory, .pc = entry, .sp = stack};
    push(&machine->cpu, 0);
}

static void child_main(struct process *process, void *argument)
{
    struct z80_machine *machine = argument;

    (void)process;
    run(machine);
    heap_free(&machine->program->transient.heap, machine->work_area);
    free(machine);
}

bool z80_machine_fork(struct z80_machine *parent, uint16_t entry, uint16_t workspace)
{
    struct z80_machine *machine = allocate(sizeof *machine);
    struct process *child = child_new(&parent->guest, child_main, machine, &machine->work_area);

    if (!child) {
        free(machine);
        return false;
    }
    machine->program = parent->program;
    start(machine, child, entry, machine->work_area + CHILD_AREA_SIZE);
    machine->cpu.ix = machine->work_area;
    machine->cpu.iy = workspace;
    return true;
}

enum file_status z80_machine_run(struct process *process, const struct program *program,
                                 const struct z80_system *system, void *state)
{
    uint8_t *memory = process->slave->memory;
    uint16_t top = process->slave->logon.non_banked ? NON_BANKED_TPA_END : BANKED_TPA_END;
    uint16_t tpa_end = top - system->own_area_size;
    uint16_t stack = tpa_end + FIRST_STACK_SIZE;
    uint16_t heap_end = process->slave->bye5 ? BYE5_AREA : BIOS_TABLE;
    struct z80_program shared = {
        .system = system,
        .state = state,
        .own_area = stack,
        .tpa_end = tpa_end,
    };
    struct z80_machine machine = {.program = &shared};
    struct bye5 bye5;

    process->for_system = program->is_system;
    enum file_status status =
        file_load(process, &program->ref, memory + TPA_START, tpa_end - TPA_START);
    process->for_system = false;
    process_release(process);
    if (status != FILE_OK)
        return status;

    transient_init(&shared.transient, top + FIRST_STACK_SIZE, heap_end);
    z80_memory_prepare(memory, process, tpa_end, program->tail);
    bye5_begin(&bye5, process);
    start(&machine, process, TPA_START, stack);
    process->slave->console.any_key_resumes = system->any_key_resumes;
    run(&machine);
    children_end(process);
    process->slave->console.any_key_resumes = false;
    bye5_end(&bye5);
    return FILE_OK;
}

static enum file_status run_program(struct process *process, const struct program *program)
{
    static const struct z80_system system = {
        .functions = &c_functions, .bios = &bios_functions, .last_function = UINT8_MAX};

    return z80_machine_run(process, program, &system, NULL);
}

const struct guest_system turbodos_system = {.name = "TD14", .run = run_program};

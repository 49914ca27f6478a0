#include "kernel/turbodos86/machine.h"

#include "kernel/guest_system.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/children.h"
#include "kernel/turbodos/z80_memory.h"
#include "kernel/turbodos86/functions.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    T_INTERRUPT = 223,
    C_INTERRUPT = 224,
    TRAP_SIZE = 2,
    VECTOR_SIZE = 4,
    IRET = 0xcf,
    CALL_CLOCKS = 100, /* With the INT and the IRET, about what a Z80's call takes from a turn. */
    /* Handlers take a segment for 64K of the host's memory, wherever it begins. */
    MAPPING_SIZE = I8086_MEMORY_SIZE + SEGMENT_SIZE,
};

enum bios_request_field {
    BIOS_FUNCTION = 0,
    BIOS_CX = 1,
    BIOS_DX = 3,
};

static void push(struct i8086 *cpu, uint16_t value)
{
    cpu->sp -= 2;
    segment_set_word(segment_at(cpu->memory, cpu->ss), cpu->sp, value);
}

static uint16_t stacked(const struct i8086 *cpu, unsigned depth)
{
    return segment_word(segment_at(cpu->memory, cpu->ss), cpu->sp + 2 * depth);
}

uint16_t i8086_machine_caller(const struct i8086_machine *machine)
{
    return stacked(&machine->cpu, 1);
}

/* Makes a far call of one of the program's routines, over a frame for RESTORE_FRAME. */
static void intercept(struct i8086 *cpu, uint16_t segment, uint16_t routine, uint16_t return_to)
{
    const uint16_t frame[] = {cpu->flags, cpu->cs, cpu->ip, cpu->ax, cpu->cx, cpu->dx,
                              cpu->bx,    cpu->bp, cpu->si, cpu->di, cpu->ds, cpu->es};

    for (size_t i = 0; i < COUNT_OF(frame); i++)
        push(cpu, frame[i]);
    push(cpu, SYSTEM_SEGMENT);
    push(cpu, return_to);
    cpu->flags &= ~I8086_TF;
    cpu->cs = segment;
    cpu->ip = routine;
}

static void prepare_system(uint8_t *memory)
{
    /* POP ES, DS, DI, SI, BP, BX, DX, CX and AX. */
    static const uint8_t restore[] = {0x07, 0x1f, 0x5f, 0x5e, 0x5d, 0x5b, 0x5a, 0x59, 0x58, IRET};
    uint8_t *system = segment_at(memory, SYSTEM_SEGMENT);

    for (size_t number = 0; number < I8086_INTERRUPTS; number++) {
        uint16_t trap = INTERRUPT_TRAPS + number * TRAP_SIZE;
        put32(memory + number * VECTOR_SIZE, (uint32_t)SYSTEM_SEGMENT << 16 | trap);
        system[trap] = I8086_HLT;
        system[trap + 1] = IRET;
    }
    system[EXIT_TRAP] = system[ERROR_ROUTINE_RETURNS] = I8086_HLT;
    memcpy(system + RESTORE_FRAME, restore, sizeof restore);
}

static uint64_t register_digest(const struct i8086 *cpu)
{
    uint64_t digest = (uint32_t)cpu->ds << 16 | cpu->es;

    for (size_t i = 0; i < COUNT_OF(cpu->registers); i++)
        digest = digest * 0x9e3779b97f4a7c15 + cpu->registers[i];
    return digest;
}

/* The guide's A, BC, DE and HL are AL, CX, DX and BX. Only a T-function may change CX. */
static void take_results(struct i8086 *cpu, const struct function_table *table,
                         const struct registers *out)
{
    cpu->ax = word_of(high_byte(out->hl), out->a);
    cpu->bx = out->hl;
    if (table != &bios86_functions)
        cpu->dx = out->de;
    if (table == &t86_functions)
        cpu->cx = out->bc;
}

static void make_call(struct i8086_machine *machine, const struct function_table *table)
{
    struct i8086 *cpu = &machine->cpu;
    struct process *process = machine->guest.process;
    uint8_t number = low_byte(cpu->cx);
    struct call call = {
        .guest = &machine->guest,
        .process = process,
        .segment = segment_at(cpu->memory, cpu->ds),
        .in = {low_byte(cpu->ax), cpu->cx, cpu->dx, cpu->bx},
    };

    if (table == &c86_functions && number == C_DIRECT_BIOS_CALL) {
        table = &bios86_functions;
        number = call.segment[(uint16_t)(cpu->dx + BIOS_FUNCTION)];
        call.in = (struct registers){.bc = segment_word(call.segment, cpu->dx + BIOS_CX),
                                     .de = segment_word(call.segment, cpu->dx + BIOS_DX)};
    }
    enum call_outcome outcome = call_make(&call, table, number);
    process->budget -= CALL_CLOCKS;
    if (outcome == CALL_RETURNS)
        take_results(cpu, table, &call.out);
    else
        cpu->ip--;
    if (outcome == CALL_ASKS_PROGRAM)
        intercept(cpu, machine->error_segment, machine->guest.error_routine, ERROR_ROUTINE_RETURNS);
    if (process->polling.found_nothing)
        polling_consider(process, register_digest(cpu), cpu->memory, I8086_MEMORY_SIZE);
    else
        process_pause(process);
}

/* Nothing will ever end a HLT, and there is no other system to serve an interrupt. */
static void stop_stray(struct process *process, const struct i8086 *cpu, unsigned interrupt)
{
    console_fresh_line(process);
    if (interrupt >= I8086_INTERRUPTS)
        console_print(process, "Program stopped by a HLT at %04X:%04X\n", cpu->cs,
                      (uint16_t)(cpu->ip - 1));
    else
        console_print(process, "Program stopped by INT %u%s before %04X:%04X\n", interrupt,
                      interrupt == I8086_DIVIDE_ERROR ? " (divide error)" : "", stacked(cpu, 1),
                      stacked(cpu, 0));
    process_end(process, ENDING_ABORT);
}

static void handle_halt(struct i8086_machine *machine)
{
    const struct i8086 *cpu = &machine->cpu;
    struct process *process = machine->guest.process;
    unsigned trap = cpu->cs == SYSTEM_SEGMENT ? (uint16_t)(cpu->ip - 1) : SEGMENT_SIZE;
    unsigned interrupt = (trap - INTERRUPT_TRAPS) / TRAP_SIZE;

    if (interrupt == C_INTERRUPT)
        make_call(machine, &c86_functions);
    else if (interrupt == T_INTERRUPT)
        make_call(machine, &t86_functions);
    else if (trap == EXIT_TRAP)
        process_end(process, ENDING_EXIT);
    else if (trap == ERROR_ROUTINE_RETURNS)
        call_recover(process, low_byte(cpu->ax));
    else
        stop_stray(process, cpu, interrupt);
}

static bool intercept_abort(struct i8086_machine *machine)
{
    if (!guest_takes_abort(&machine->guest))
        return false;
    intercept(&machine->cpu, machine->abort_segment, machine->guest.abort_routine, RESTORE_FRAME);
    return true;
}

static void run(struct i8086_machine *machine)
{
    struct process *process = machine->guest.process;

    while (process_proceed(process) || intercept_abort(machine)) {
        machine->cpu.budget = process->budget;
        enum i8086_stop stop = i8086_run(&machine->cpu);
        process_spend(process, process->budget - machine->cpu.budget);
        if (stop == I8086_HALTED)
            handle_halt(machine);
    }
}

/* A far return ends the process. */
static void start(struct i8086_machine *machine, struct process *process, uint8_t *memory,
                  struct entry entry, uint16_t stack)
{
    guest_init(&machine->guest, process, &machine->program->transient,
               segment_at(memory, entry.ds));
    machine->cpu = (struct i8086){.memory = memory, .ip = entry.ip, .flags = I8086_IF};
    machine->cpu.cs = entry.cs;
    machine->cpu.ds = entry.ds;
    machine->cpu.es = entry.es;
    machine->cpu.ss = SYSTEM_SEGMENT;
    machine->cpu.sp = stack;
    push(&machine->cpu, SYSTEM_SEGMENT);
    push(&machine->cpu, EXIT_TRAP);
}

static void child_main(struct process *process, void *argument)
{
    struct i8086_machine *machine = argument;

    (void)process;
    run(machine);
    heap_free(&machine->program->transient.heap, machine->work_area);
    free(machine);
}

bool i8086_machine_fork(struct i8086_machine *parent, uint16_t entry, uint16_t workspace)
{
    const struct i8086 *cpu = &parent->cpu;
    struct i8086_machine *machine = allocate(sizeof *machine);
    struct process *child = child_new(&parent->guest, child_main, machine, &machine->work_area);

    if (!child) {
        free(machine);
        return false;
    }
    machine->program = parent->program;
    start(machine, child, cpu->memory,
          (struct entry){i8086_machine_caller(parent), entry, cpu->ds, cpu->es},
          machine->work_area + CHILD_AREA_SIZE);
    machine->cpu.si = machine->work_area;
    machine->cpu.di = workspace;
    return true;
}

static enum file_status refuse(struct process *process, const char *why)
{
    console_fresh_line(process);
    console_print(process, "%s cannot be loaded: %s\n", process->slave->program, why);
    process_end(process, ENDING_ABORT);
    return FILE_ABORTED;
}

static enum file_status run_in(uint8_t *memory, struct process *process,
                               const struct program *program)
{
    struct i8086_program shared = {0};
    struct i8086_machine machine = {.program = &shared};
    struct load load = {.memory = memory, .tpa = &shared.tpa, .holding = HELD_BY_COMMAND};
    enum file_status status = load_program(process, &program->ref, &load);

    process_release(process);
    if (status != FILE_OK)
        return load.flaw ? refuse(process, load.flaw) : status;
    transient_init(&shared.transient, DYNAMIC_SPACE, DYNAMIC_SPACE_END);
    shared.transient.mpm86_queues = true;
    prepare_system(memory);
    z80_memory_pass_tail(segment_at(memory, load.entry.ds), program->tail);
    start(&machine, process, memory, load.entry, DYNAMIC_SPACE);
    run(&machine);
    children_end(process);
    return FILE_OK;
}

static enum file_status run_program(struct process *process, const struct program *program)
{
    uint8_t *memory = mmap(NULL, MAPPING_SIZE, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

    if (memory == MAP_FAILED)
        return refuse(process, "the host is short of memory; try again later");
    enum file_status status = run_in(memory, process, program);
    munmap(memory, MAPPING_SIZE);
    return status;
}

const struct guest_system turbodos86_system = {.name = "TD86", .run = run_program};

#include "kernel/trsdos/machine.h"

#include "kernel/trsdos/svc.h"
#include "storage/base/digest.h"

#include <stdio.h>
#include <string.h>

enum {
    SVC_T_STATES = 200,   /* What a call takes from the turn, so that a turn of calls ends too. */
    RUN_T_STATES = 40000, /* Between looks at the clock: an OUT to BANK_PORT can copy 4K. */
    PRINTER_PORT = 0xe0,  /* Scripsit waits for its busy, paper and fault bits to be 0. */
    BANK_PORT = 0xff,
    VIDEO_MAPPED = 0x80,
    RETURN_OPCODE = 0xc9,
    LAST_RESTART = 0x38,
    RESTART_SIZE = 8,
};

#define IDLE_NAP (SECOND / 16)

static void map_video(struct trsdos *machine)
{
    uint8_t *window = byte_at(machine, VIDEO_WINDOW);

    memcpy(machine->under_video, window, VIDEO_MEMORY_SIZE);
    memcpy(window, machine->video.cells, VIDEO_MEMORY_SIZE);
}

static void unmap_video(struct trsdos *machine)
{
    uint8_t *window = byte_at(machine, VIDEO_WINDOW);

    memcpy(machine->video.cells, window, VIDEO_MEMORY_SIZE);
    memcpy(window, machine->under_video, VIDEO_MEMORY_SIZE);
    video_touch(&machine->video);
}

static void write_port(struct z80 *cpu, uint16_t port, uint8_t value)
{
    struct trsdos *machine = CONTAINER_OF(cpu, struct trsdos, cpu);

    if (low_byte(port) != BANK_PORT)
        return;
    if (value & ~machine->bank_port & VIDEO_MAPPED)
        map_video(machine);
    else if (~value & machine->bank_port & VIDEO_MAPPED)
        unmap_video(machine);
    machine->bank_port = value;
}

static uint8_t read_port(struct z80 *cpu, uint16_t port)
{
    if (low_byte(port) == PRINTER_PORT)
        return 0;
    return low_byte(port) == BANK_PORT ? CONTAINER_OF(cpu, struct trsdos, cpu)->bank_port
                                       : UINT8_MAX;
}

void trs_machine_init(struct trsdos *machine, struct process *process)
{
    uint8_t *memory = process->slave->memory;

    machine->process = process;
    machine->cpu = (struct z80){.memory = memory, .in = read_port, .out = write_port};
    machine->timer_due = NEVER;
    machine->seed = time_now();
    memset(memory, 0, USER_MEMORY);
    for (unsigned restart = RESTART_SIZE; restart <= LAST_RESTART; restart += RESTART_SIZE)
        memory[restart] = RETURN_OPCODE;
    memory[EXIT_TRAP] = memory[RETURN_TRAP] = memory[SVC_TRAP] = Z80_HALT;
    memory[SVC_TRAP + 1] = RETURN_OPCODE;
}

static void call_routine(struct z80 *cpu, uint16_t routine)
{
    cpu->sp -= 2;
    segment_set_word(cpu->memory, cpu->sp, cpu->pc);
    cpu->pc = routine;
}

static bool timer_is_due(const struct trsdos *machine)
{
    return machine->timer_due != NEVER && time_now() >= machine->timer_due;
}

static void take_interrupts(struct trsdos *machine)
{
    trs_keyboard_scan(&machine->keyboard);
    if (machine->keyboard.break_due && !machine->break_routine) {
        machine->stop = STOP_READY;
    } else if (machine->keyboard.break_due) {
        machine->keyboard.break_due = false;
        call_routine(&machine->cpu, machine->break_routine);
    } else if (timer_is_due(machine)) {
        machine->timer_due = NEVER;
        call_routine(&machine->cpu, machine->timer_routine);
    }
}

bool trs_machine_wait(struct trsdos *machine)
{
    const struct console *console = &machine->process->slave->console;
    unsigned queued = console->input_count;

    /* The refresh may wait, and a key come meanwhile. */
    video_refresh(&machine->video);
    if (!machine->keyboard.break_due && console->input_count == queued)
        trs_keyboard_wait(&machine->keyboard, machine->timer_due);
    return !machine->keyboard.break_due && !timer_is_due(machine) && !machine->process->ending;
}

static void consider_polling(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    struct process *process = machine->process;
    const uint16_t registers[] = {cpu->bc, cpu->de, cpu->hl, cpu->ix, cpu->iy, cpu->sp};

    process->polling.watches_more |= machine->timer_due != NEVER;
    polling_consider(process, digest_of(registers, sizeof registers), cpu->memory, Z80_MEMORY_SIZE);
    /* BASIC never waits for a key but by polling. */
    if (process->slave->console.input_ended && process->polling.nap >= IDLE_NAP &&
        machine->timer_due == NEVER)
        process_end(process, ENDING_ABORT);
}

static void trace(const struct trsdos *machine, const struct z80 *before, const struct svc *svc)
{
    const struct slave *slave = machine->process->slave;
    const struct z80 *cpu = &machine->cpu;
    char line[128];

    snprintf(line, sizeof line,
             "SVC-%u %s BC=%04X DE=%04X HL=%04X -> %s A=%02X BC=%04X DE=%04X HL=%04X", before->a,
             svc->name, before->bc, before->de, before->hl, cpu->f & FLAG_ZERO ? "Z" : "NZ", cpu->a,
             cpu->bc, cpu->de, cpu->hl);
    slave->trace(slave->trace_argument, line);
}

static void make_svc(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    struct process *process = machine->process;
    const struct z80 before = *cpu;
    const struct svc *svc = svc_numbered(cpu->a);
    enum trs_error error = svc->run(machine);

    if (error == TRS_INTERRUPTED)
        cpu->pc = SVC_TRAP;
    else if (error != TRS_AS_SET)
        answer(machine, error, error == TRS_OK, false);
    if (process->slave->trace)
        trace(machine, &before, svc);
    process->calls++;
    process->budget -= SVC_T_STATES;
}

static void handle_halt(struct trsdos *machine)
{
    uint16_t address = machine->cpu.pc - 1;

    if (address == SVC_TRAP) {
        make_svc(machine);
    } else if (address == RETURN_TRAP) {
        machine->stop = STOP_RETURN;
    } else {
        if (address != EXIT_TRAP) {
            display_format(machine, "\rProgram stopped by a HALT at %04XH\r", address);
            machine->process->slave->failed = true;
        }
        machine->stop = STOP_READY;
    }
}

/* Video memory is in the window only while the processor runs. */
static enum z80_stop run_processor(struct trsdos *machine)
{
    struct process *process = machine->process;
    int64_t budget = process->budget < RUN_T_STATES ? process->budget : RUN_T_STATES;

    if (machine->bank_port & VIDEO_MAPPED)
        map_video(machine);
    machine->cpu.budget = budget;
    enum z80_stop stop = z80_run(&machine->cpu);
    process_spend(process, budget - machine->cpu.budget);
    if (machine->bank_port & VIDEO_MAPPED)
        unmap_video(machine);
    /* The SVC that comes next may be one that waits. */
    video_refresh(&machine->video);
    return stop;
}

void trs_machine_run(struct trsdos *machine, uint16_t entry)
{
    struct process *process = machine->process;

    machine->cpu.pc = RETURN_TRAP;
    call_routine(&machine->cpu, entry);
    machine->depth++;
    while (!machine->stop && process_proceed(process)) {
        if (run_processor(machine) == Z80_HALTED)
            handle_halt(machine);
        video_refresh(&machine->video);
        if (process->polling.found_nothing)
            consider_polling(machine);
        else
            process_pause(process);
        if (!machine->stop)
            take_interrupts(machine);
    }
    machine->depth--;
    if (machine->stop == STOP_RETURN)
        machine->stop = STOP_NONE;
}

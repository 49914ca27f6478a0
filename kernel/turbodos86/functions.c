/* The tables, and the small ways in which functions differ from a Z80's. */
#include "kernel/turbodos86/functions.h"

#include "kernel/cpm22/editor.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/bios.h"
#include "kernel/turbodos/z80_memory.h"
#include "kernel/turbodos86/machine.h"

enum block_field {
    BLOCK_OFFSET = 0,
    BLOCK_SEGMENT = 2,
    BLOCK_LENGTH = 4,
};

enum {
    BIOS_SELECT_DRIVE = 9
};

static uint8_t *segment_of(const struct call *call, uint16_t paragraph)
{
    return segment_at(i8086_machine_of(call)->cpu.memory, paragraph);
}

/* The address that the call returns in BX is one in the system's segment, which it gives in ES. */
static void answer_in_system(struct call *call)
{
    call->segment = segment_of(call, SYSTEM_SEGMENT);
    i8086_machine_of(call)->cpu.es = SYSTEM_SEGMENT;
}

/* The slave has one I/O byte for both its processors. */
static void get_io_byte(struct call *call)
{
    call_return(call, call->process->slave->memory[IO_BYTE]);
}

static void set_io_byte(struct call *call)
{
    call->process->slave->memory[IO_BYTE] = low_byte(call->in.de);
}

/* CTRL-C at the start of a line is the only way out of DDT86. */
static void read_console_buffer(struct call *call)
{
    editor_read_buffer(call, EDIT_ON_SCREEN);
}

/* Given any other answer, DDT86 takes ES:BX for CP/M-86's data, and the screen for a narrow one. */
static void deny_system_data(struct call *call)
{
    call_return(call, UINT16_MAX);
}

static void get_dpb_address(struct call *call)
{
    answer_in_system(call);
    c_get_dpb_address(call);
}

/* The command is in the DMA buffer, and not always at 80H. */
static void chain_to_program(struct call *call)
{
    uint8_t page[DEFAULT_DMA + RECORD_SIZE];
    struct call as_z80 = *call;

    segment_read(call->guest->dma_segment, call->guest->dma, page + DEFAULT_DMA, RECORD_SIZE);
    as_z80.segment = page;
    c_chain_to_program(&as_z80);
}

static void set_dma_base(struct call *call)
{
    call->guest->dma_segment = segment_of(call, call->in.de);
}

static void get_dma_base(struct call *call)
{
    struct i8086 *cpu = &i8086_machine_of(call)->cpu;

    cpu->es = (call->guest->dma_segment - cpu->memory) / I8086_PARAGRAPH;
    call_return(call, call->guest->dma);
}

static struct character_block block_of(const struct call *call)
{
    uint16_t at = call->in.de;

    return (struct character_block){
        .segment = segment_of(call, segment_word(call->segment, at + BLOCK_SEGMENT)),
        .address = segment_word(call->segment, at + BLOCK_OFFSET),
        .length = segment_word(call->segment, at + BLOCK_LENGTH),
    };
}

static void print_far_block(struct call *call)
{
    print_block(call, block_of(call));
}

static void list_far_block(struct call *call)
{
    list_block(call, block_of(call));
}

const struct function_table c86_functions = {
    .prefix = "C",
    .base = &c_functions,
    .functions = {
        [7] = {"Get I/O Byte", get_io_byte, TAKES_NOTHING},
        [8] = {"Set I/O Byte", set_io_byte, TAKES_E},
        [10] = {"Read Console Buffer", read_console_buffer, TAKES_DE},
        [31] = {"Get DPB Address", get_dpb_address, TAKES_NOTHING},
        [47] = {"Chain to Program", chain_to_program, TAKES_E},
        [49] = {"Get System Data Address", deny_system_data, TAKES_NOTHING},
        [51] = {"Set DMA Base", set_dma_base, TAKES_DE},
        [52] = {"Get DMA Base", get_dma_base, TAKES_NOTHING},
        [53] = {"Allocate Maximum Memory", c_allocate_maximum, TAKES_DE},
        [54] = {"Allocate Absolute Maximum Memory", c_allocate_absolute_maximum, TAKES_DE},
        [55] = {"Allocate Memory", c_allocate_memory, TAKES_DE},
        [56] = {"Allocate Absolute Memory", c_allocate_absolute, TAKES_DE},
        [57] = {"Free Memory", c_free_memory, TAKES_DE},
        [58] = {"Free All Memory", c_free_all_memory, TAKES_NOTHING},
        [59] = {"Program Load", c_program_load, TAKES_FCB},
        [111] = {"Print Block", print_far_block, TAKES_DE},
        [112] = {"List Block", list_far_block, TAKES_DE},
    }};

static void create_process(struct call *call)
{
    if (call->in.de)
        call_return_success(call,
                            i8086_machine_fork(i8086_machine_of(call), call->in.de, call->in.hl));
    else
        c_system_reset(call);
}

static void allocate_dynamic_space(struct call *call)
{
    answer_in_system(call);
    t_allocate_memory(call);
}

static void set_error_address(struct call *call)
{
    struct i8086_machine *machine = i8086_machine_of(call);

    machine->error_segment = i8086_machine_caller(machine);
    t_set_error_address(call);
}

static void set_abort_address(struct call *call)
{
    struct i8086_machine *machine = i8086_machine_of(call);

    machine->abort_segment = i8086_machine_caller(machine);
    t_set_abort_address(call);
}

const struct function_table t86_functions = {
    .prefix = "T",
    .base = &t_functions,
    .functions = {
        [1] = {"Create Process", create_process, TAKES_REGISTERS},
        [3] = {"Allocate Memory", allocate_dynamic_space, TAKES_DE},
        [7] = {"Set Error Address", set_error_address, TAKES_DE},
        [8] = {"Set Abort Address", set_abort_address, TAKES_DE},
        [43] = {"(no such function)", NULL, TAKES_REGISTERS}, /* Only a Z80 has banks. */
    }};

static void select_drive(struct call *call)
{
    answer_in_system(call);
    bios_functions.functions[BIOS_SELECT_DRIVE].run(call);
}

static void bios_set_dma_base(struct call *call)
{
    call->in.de = call->in.bc;
    set_dma_base(call);
}

/* A count, then the base and the length of each region. */
static void get_region_table(struct call *call)
{
    answer_in_system(call);
    call->segment[REGION_TABLE] = 1;
    put16(call->segment + REGION_TABLE + 1, TPA_FIRST);
    put16(call->segment + REGION_TABLE + 3, TPA_END - TPA_FIRST);
    call_return(call, REGION_TABLE);
}

static void bios_set_io_byte(struct call *call)
{
    call->in.de = call->in.bc;
    set_io_byte(call);
}

const struct function_table bios86_functions = {
    .prefix = "BIOS",
    .base = &bios_functions,
    .functions = {
        [BIOS_SELECT_DRIVE] = {"Select Drive", select_drive, TAKES_REGISTERS},
        [17] = {"Set DMA Base", bios_set_dma_base, TAKES_REGISTERS},
        [18] = {"Get Region Table", get_region_table, TAKES_NOTHING},
        [19] = {"Get I/O Byte", get_io_byte, TAKES_NOTHING},
        [20] = {"Set I/O Byte", bios_set_io_byte, TAKES_REGISTERS},
    }};

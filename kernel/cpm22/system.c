#include "kernel/cpm22/system.h"

#include "kernel/comm.h"
#include "kernel/cpm22/allocation.h"
#include "kernel/cpm22/editor.h"
#include "kernel/drive.h"
#include "kernel/guest_system.h"
#include "kernel/turbodos/bios.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_machine.h"

enum {
    BDOS_VERSION = 0x22,
    LAST_FUNCTION = 40,
    TAPE_CHANNEL = 1, /* The reader and the punch. */
    DIRECT_STATUS = 0xfe,
};

static void reader_input(struct call *call)
{
    call_return(call, (uint8_t)comm_read(call->process, TAPE_CHANNEL));
}

static void punch_output(struct call *call)
{
    comm_write(call->process, TAPE_CHANNEL, low_byte(call->in.de));
}

static void bios_punch_output(struct call *call)
{
    comm_write(call->process, TAPE_CHANNEL, low_byte(call->in.bc));
    call->out = call->in;
}

/* FDH is a character like any other. */
static void direct_console_io(struct call *call)
{
    if (low_byte(call->in.de) < DIRECT_STATUS)
        c_raw_console_output(call);
    else
        c_direct_console_io(call);
}

static void read_console_buffer(struct call *call)
{
    editor_read_buffer(call, EDIT_ON_PAPER);
}

static void return_version(struct call *call)
{
    call_return(call, BDOS_VERSION);
}

static void reset_disk_system(struct call *call)
{
    c_reset_disk_system(call);
    call->process->drive = SYSTEM_DRIVE;
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        drive_protect_locally(call->process, drive, false);
}

static void get_dpb_address(struct call *call)
{
    allocation_give_parameters(call, UINT32_MAX);
}

const struct function_table cpm22_functions = {
    .prefix = "CPM22",
    .base = &c_functions,
    .functions = {
        [3] = {"Reader Input", reader_input, TAKES_NOTHING},
        [4] = {"Punch Output", punch_output, TAKES_E},
        [6] = {"Direct Console I/O", direct_console_io, TAKES_E},
        [10] = {"Read Console Buffer", read_console_buffer, TAKES_DE},
        [12] = {"Return Version Number", return_version, TAKES_NOTHING},
        [13] = {"Reset Disk System", reset_disk_system, TAKES_NOTHING},
        [27] = {"Get Allocation Address", allocation_give_vector, TAKES_NOTHING},
        [31] = {"Get DPB Address", get_dpb_address, TAKES_NOTHING},
    }};

const struct function_table cpm22_bios_functions = {
    .prefix = "BIOS",
    .base = &bios_functions,
    .functions = {
        [6] = {"Punch Output", bios_punch_output, TAKES_REGISTERS},
        [7] = {"Reader Input", reader_input, TAKES_NOTHING},
    }};

static enum file_status run_program(struct process *process, const struct program *program)
{
    static const struct z80_system system = {
        .functions = &cpm22_functions,
        .bios = &cpm22_bios_functions,
        .last_function = LAST_FUNCTION,
        .own_area_size = ALLOCATION_VECTOR_SIZE,
        .any_key_resumes = true,
    };

    return z80_machine_run(process, program, &system, NULL);
}

const struct guest_system cpm22_system = {.name = "CPM22", .run = run_program};

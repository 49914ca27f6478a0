#include "kernel/turbodos/bios.h"

#include "kernel/drive.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_memory.h"

/* Programs call the BIOS in their innermost loops, and many count on it to keep their registers. */
static void return_byte(struct call *call, uint8_t value)
{
    call->out = call->in;
    call->out.a = value;
}

static void console_status(struct call *call)
{
    call->process->slave->console.style = READ_RAW;
    return_byte(call, console_poll(call->process) ? 0xff : 0);
}

static void console_input(struct call *call)
{
    return_byte(call, console_read(call->process, READ_RAW));
}

static void console_output(struct call *call)
{
    console_write_raw(call->process, low_byte(call->in.bc));
    call->out = call->in;
}

static void select_disk(struct call *call)
{
    struct volume_geometry geometry;

    if (drive_geometry(call->process, low_byte(call->in.bc), &geometry) != FILE_OK)
        return;
    z80_memory_describe_disk(call->segment, &geometry);
    call_return(call, DISK_HEADER);
}

static void no_sectors(struct call *call)
{
    return_byte(call, 1);
}

static void list_status(struct call *call)
{
    return_byte(call, 0xff);
}

static void translate_sector(struct call *call)
{
    call->out = call->in;
    call->out.hl = call->in.bc;
}

const struct function_table bios_functions = {
    .prefix = "BIOS",
    .functions = {
        {"Cold Start", c_system_reset, TAKES_NOTHING},
        {"Warm Start", c_system_reset, TAKES_NOTHING},
        {"Console Status", console_status, TAKES_NOTHING},
        {"Console Input", console_input, TAKES_NOTHING},
        {"Console Output", console_output, TAKES_REGISTERS},
        {"Printer Output", NULL, TAKES_REGISTERS},
        {"Raw Console Output", console_output, TAKES_REGISTERS},
        {"Raw Console Input", console_input, TAKES_NOTHING},
        {"Home Drive", NULL, TAKES_NOTHING},
        {"Select Drive", select_disk, TAKES_REGISTERS},
        {"Set Track", NULL, TAKES_REGISTERS},
        {"Set Sector", NULL, TAKES_REGISTERS},
        {"Set DMA Address", NULL, TAKES_REGISTERS},
        {"Read Sector", no_sectors, TAKES_NOTHING},
        {"Write Sector", no_sectors, TAKES_NOTHING},
        {"List Status", list_status, TAKES_NOTHING},
        {"Translate Sector", translate_sector, TAKES_REGISTERS},
    }};

#include "kernel/turbodos/bios.h"

#include "kernel/drive.h"
#include "kernel/raw_disk.h"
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

static void printer_output(struct call *call)
{
    call->out = call->in;
    call->in.de = call->in.bc;
    c_list_output(call);
}

static void home_drive(struct call *call)
{
    call->guest->bios.track = 0;
}

static void select_drive(struct call *call)
{
    struct volume_geometry geometry;

    call->guest->bios.drive = low_byte(call->in.bc);
    if (drive_geometry(call->process, low_byte(call->in.bc), &geometry) != FILE_OK)
        return;
    z80_memory_describe_disk(call->segment, &geometry);
    call_return(call, DISK_HEADER);
}

static void set_track(struct call *call)
{
    call->guest->bios.track = call->in.bc;
}

static void set_sector(struct call *call)
{
    call->guest->bios.sector = call->in.bc;
}

static void set_dma_address(struct call *call)
{
    call->guest->dma = call->in.bc;
}

/* The BIOS's sectors are records, counted from 0, and the disk applies its own skew. */
static bool locate(struct call *call, uint32_t *record)
{
    const struct bios_position *bios = &call->guest->bios;
    struct volume_geometry geometry;

    if (drive_geometry(call->process, bios->drive, &geometry) != FILE_OK)
        return false;
    uint32_t per_track = (uint32_t)geometry.sectors_per_track << geometry.sector_shift;
    *record = bios->track * per_track + bios->sector;
    return bios->track < geometry.tracks && bios->sector < per_track;
}

static void read_sector(struct call *call)
{
    uint8_t data[RECORD_SIZE];
    uint32_t record;
    bool done = locate(call, &record) &&
                raw_disk_read(call->process, call->guest->bios.drive, record, 1, data) == FILE_OK;

    if (done)
        segment_write(call->guest->dma_segment, call->guest->dma, data, sizeof data);
    return_byte(call, !done);
}

static void write_sector(struct call *call)
{
    uint8_t data[RECORD_SIZE];
    uint32_t record;

    segment_read(call->guest->dma_segment, call->guest->dma, data, sizeof data);
    return_byte(call, !locate(call, &record) ||
                          raw_disk_write(call->process, call->guest->bios.drive, record, 1, data) !=
                              FILE_OK);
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
        {"Printer Output", printer_output, TAKES_REGISTERS},
        {"Raw Console Output", console_output, TAKES_REGISTERS},
        {"Raw Console Input", console_input, TAKES_NOTHING},
        {"Home Drive", home_drive, TAKES_NOTHING},
        {"Select Drive", select_drive, TAKES_REGISTERS},
        {"Set Track", set_track, TAKES_REGISTERS},
        {"Set Sector", set_sector, TAKES_REGISTERS},
        {"Set DMA Address", set_dma_address, TAKES_REGISTERS},
        {"Read Sector", read_sector, TAKES_NOTHING},
        {"Write Sector", write_sector, TAKES_NOTHING},
        {"List Status", list_status, TAKES_NOTHING},
        {"Translate Sector", translate_sector, TAKES_REGISTERS},
    }};

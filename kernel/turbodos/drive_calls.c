#include "kernel/turbodos/drive_calls.h"
#include "kernel/drive.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_memory.h"

enum {
    FIXED_DISK = 0x80,
    EXTENT_MASK_FORCED = 0x40,
    FREE_BUFFERS = 0x80,
    FREE_RECORDS_MAX = 0xffffff,
};

bool call_check_drive(struct call *call, enum file_status status, unsigned drive)
{
    struct file_ref no_file = file_ref_of(drive, 0, "           ");

    return call_check(call, status, &no_file);
}

bool call_geometry(struct call *call, unsigned drive, struct volume_geometry *geometry)
{
    return call_check_drive(call, drive_geometry(call->process, drive, geometry), drive);
}

void c_select_disk(struct call *call)
{
    bool valid = low_byte(call->in.de) < DRIVE_COUNT;

    if (valid)
        call->process->drive = low_byte(call->in.de);
    call_return_success(call, valid);
}

void c_return_current_disk(struct call *call)
{
    call_return(call, call->process->drive);
}

void c_return_login_vector(struct call *call)
{
    uint16_t vector = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        vector |= (kernel_volume(call->process->kernel, drive) != NULL) << drive;
    call_return(call, vector);
}

void c_get_read_only_vector(struct call *call)
{
    uint16_t vector = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        vector |= drive_protected(call->process, drive) << drive;
    call_return(call, vector);
}

void c_write_protect_disk(struct call *call)
{
    drive_protect_locally(call->process, call->process->drive, true);
}

void c_reset_drive(struct call *call)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        if (call->in.de >> drive & 1)
            drive_reset(call->process, drive);
    }
}

void c_get_dpb_address(struct call *call)
{
    struct volume_geometry geometry;

    if (!call_geometry(call, call->process->drive, &geometry)) {
        call_return(call, UINT16_MAX);
        return;
    }
    z80_memory_describe_disk(call->segment, &geometry);
    call_return(call, DISK_PARAMETERS);
}

void c_get_disk_free_space(struct call *call)
{
    struct volume_geometry geometry;
    uint8_t bytes[3];

    if (!call_geometry(call, low_byte(call->in.de), &geometry)) {
        call_return(call, FAILURE);
        return;
    }
    uint32_t records = geometry.free_blocks << geometry.block_shift;
    put24(bytes, records < FREE_RECORDS_MAX ? records : FREE_RECORDS_MAX);
    segment_write(call->guest->dma_segment, call->guest->dma, bytes, sizeof bytes);
}

static uint16_t at_most_16_bits(uint32_t value)
{
    return value < UINT16_MAX ? value : UINT16_MAX;
}

uint8_t block_size_code(const struct volume_geometry *geometry)
{
    unsigned usual_mask = (1U << geometry->block_shift) / (geometry->blocks > 256 ? 16 : 8);
    bool forced = !geometry->extent_mask && usual_mask > 1;

    return geometry->block_shift | (geometry->fixed ? FIXED_DISK : 0) |
           (forced ? EXTENT_MASK_FORCED : 0);
}

void t_return_allocation_info(struct call *call)
{
    struct volume_geometry geometry;

    if (!call_geometry(call, low_byte(call->in.de), &geometry))
        return;
    call->out = (struct registers){
        .a = block_size_code(&geometry),
        .bc = low_byte(geometry.directory_blocks),
        .de = at_most_16_bits(geometry.free_blocks),
        .hl = at_most_16_bits(geometry.blocks),
    };
}

void t_return_physical_info(struct call *call)
{
    struct volume_geometry geometry;

    if (!call_geometry(call, low_byte(call->in.de), &geometry))
        return;
    call->out = (struct registers){
        .a = geometry.sector_shift,
        .bc = geometry.reserved_tracks,
        .de =
            kernel_volume(call->process->kernel, low_byte(call->in.de))->disk ? geometry.tracks : 0,
        .hl = geometry.sectors_per_track,
    };
}

void t_get_set_drive_status(struct call *call)
{
    struct process *process = call->process;
    uint8_t drive = low_byte(call->in.de);
    uint8_t request = high_byte(call->in.de);

    if (drive >= DRIVE_COUNT) {
        call->out.a = request == INTERROGATE ? 0 : FAILURE;
        return;
    }
    if (request != INTERROGATE && !drive_protect(process, drive, request))
        call->out.a = FAILURE;
    call->out.hl = word_of(drive_protected(process, drive) ? 0xff : 0,
                           kernel_volume(process->kernel, drive) ? 0xff : 0);
}

void t_lock_unlock_drive(struct call *call)
{
    uint8_t drive = low_byte(call->in.de);

    if (drive >= DRIVE_COUNT)
        call_return(call, FAILURE);
    else if (high_byte(call->in.de))
        call_return_success(call, drive_lock(call->process, drive));
    else
        drive_unlock(call->process, drive);
}

/* There are no buffers to free, but asking for it says that the disk is about to be changed. */
void t_flush_free_buffers(struct call *call)
{
    uint8_t drive = low_byte(call->in.de);

    if (kernel_volume(call->process->kernel, drive))
        call_check_drive(call, drive_flush(call->process, drive), drive);
    if (drive < DRIVE_COUNT && high_byte(call->in.de) & FREE_BUFFERS)
        drive_allow_change(call->process, drive);
}

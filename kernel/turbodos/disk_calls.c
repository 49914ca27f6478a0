#include "kernel/raw_disk.h"
#include "kernel/state.h"
#include "kernel/turbodos/drive_calls.h"
#include "kernel/turbodos/functions.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum request_field {
    REQUEST_OPERATION = 0,
    REQUEST_DRIVE = 1,
    REQUEST_TRACK = 2,
    REQUEST_SECTOR = 4,
    REQUEST_SECTORS = 6,
    REQUEST_BYTES = 8,
    REQUEST_DMA = 10,
    REQUEST_SIZE = 14,
};

enum operation {
    READ_SECTORS,
    WRITE_SECTORS,
    DESCRIBE_DISK,
    TEST_READY,
    FORMAT_TRACK,
};

enum {
    SPECIFICATION_SIZE = 11,
    FEWEST_BUFFERS = 2,
    LARGEST_BUFFER_CODE = 7,
};

static void describe_disk(struct call *call, uint16_t dma, const struct volume_geometry *geometry)
{
    uint8_t table[SPECIFICATION_SIZE];

    table[0] = block_size_code(geometry);
    put16(table + 1, geometry->blocks < UINT16_MAX ? geometry->blocks : UINT16_MAX);
    table[3] = geometry->directory_blocks;
    table[4] = geometry->sector_shift;
    put16(table + 5, geometry->sectors_per_track);
    put16(table + 7, geometry->tracks);
    put16(table + 9, geometry->reserved_tracks);
    segment_write(call->segment, dma, table, sizeof table);
}

/* A request gives its length both in sectors and in bytes, and a driver may go by either. */
static uint32_t sectors_asked(const uint8_t *request, const struct volume_geometry *geometry)
{
    uint32_t sectors = get16(request + REQUEST_SECTORS);
    uint32_t records = get16(request + REQUEST_BYTES) / RECORD_SIZE;

    return sectors ? sectors : records >> geometry->sector_shift;
}

static bool transfer_sectors(struct call *call, const uint8_t *request,
                             const struct volume_geometry *geometry)
{
    bool formats = request[REQUEST_OPERATION] == FORMAT_TRACK;
    uint32_t track = get16(request + REQUEST_TRACK);
    uint32_t sector = formats ? 0 : get16(request + REQUEST_SECTOR);
    uint32_t sectors = formats ? geometry->sectors_per_track : sectors_asked(request, geometry);
    uint32_t first = (track * geometry->sectors_per_track + sector) << geometry->sector_shift;
    uint32_t count = sectors << geometry->sector_shift;
    size_t size = (size_t)count * RECORD_SIZE;
    uint16_t dma = get16(request + REQUEST_DMA);
    enum file_status status;

    if (track >= geometry->tracks || sector >= geometry->sectors_per_track || !count ||
        (size > SEGMENT_SIZE && !formats))
        return false;
    uint8_t *data = allocate(size);
    if (request[REQUEST_OPERATION] == READ_SECTORS) {
        status = raw_disk_read(call->process, request[REQUEST_DRIVE], first, count, data);
        if (status == FILE_OK)
            segment_write(call->segment, dma, data, size);
    } else {
        if (formats)
            memset(data, ENTRY_UNUSED, size);
        else
            segment_read(call->segment, dma, data, size);
        status = raw_disk_write(call->process, request[REQUEST_DRIVE], first, count, data);
    }
    free(data);
    return status == FILE_OK;
}

/* The two questions are answered with FFH for "ready"; the transfers with FFH for "failed". */
void t_physical_disk_access(struct call *call)
{
    uint8_t request[REQUEST_SIZE];
    struct volume_geometry geometry;

    segment_read(call->segment, call->in.de, request, sizeof request);
    uint8_t operation = request[REQUEST_OPERATION];
    bool ready = process_privileged(call->process) &&
                 drive_geometry(call->process, request[REQUEST_DRIVE], &geometry) == FILE_OK;
    if (operation == DESCRIBE_DISK && ready)
        describe_disk(call, get16(request + REQUEST_DMA), &geometry);
    if (operation == DESCRIBE_DISK || operation == TEST_READY)
        call_return(call, ready ? 0xff : 0);
    else
        call_return_success(call, ready && operation <= FORMAT_TRACK &&
                                      transfer_sectors(call, request, &geometry));
}

void t_rebuild_disk_map(struct call *call)
{
    uint8_t drive = low_byte(call->in.de);

    call_return_success(call,
                        call_check_drive(call, raw_disk_rebuild_map(call->process, drive), drive));
}

void t_reorganize_disk_directory(struct call *call)
{
    uint8_t drive = low_byte(call->in.de);

    call_return_success(call,
                        call_check_drive(call, raw_disk_reorganize(call->process, drive), drive));
}

/* The host does the buffering, so these are only remembered. */
void t_set_buffer_parameters(struct call *call)
{
    struct kernel *kernel = call->process->kernel;

    if (process_privileged(call->process) && high_byte(call->in.de) >= FEWEST_BUFFERS &&
        low_byte(call->in.de) <= LARGEST_BUFFER_CODE) {
        kernel->buffer_count = high_byte(call->in.de);
        kernel->buffer_size_code = low_byte(call->in.de);
    }
}

void t_get_buffer_parameters(struct call *call)
{
    const struct kernel *kernel = call->process->kernel;

    call->out.hl = word_of(kernel->buffer_count, kernel->buffer_size_code);
}

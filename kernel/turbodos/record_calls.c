#include "kernel/fifo.h"
#include "kernel/file_io.h"
#include "kernel/record_lock.h"
#include "kernel/search.h"
#include "kernel/turbodos/fcb.h"
#include "kernel/turbodos/functions.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

enum code {
    CODE_END_OF_FILE = 1,
    CODE_UNWRITTEN_DATA = 1,
    CODE_FILE_TOO_LARGE = 1,
    CODE_NOT_ENOUGH_MEMORY = 1,
    CODE_DISK_FULL = 2,
    CODE_EXTENT_ERROR = 3,
    CODE_UNWRITTEN_EXTENT = 4,
    CODE_NO_DIRECTORY_SPACE = 5,
    CODE_BAD_RANDOM_RECORD = 6,
    CODE_RECORD_LOCKED = 8,
    CODE_BAD_CURRENT_RECORD = 128,
};

enum {
    ALL_INCLUSIVE = 0xffffff,
    MULTI_SECTOR_MAX = 128,
};

enum direction {
    READING,
    WRITING
};

/* One read or write, of as many records as the multi-sector count says. */
struct transfer {
    struct call *call;
    enum direction direction;
    struct fcb fcb;
    struct open_file *file;
    uint32_t count; /* Those wanted, and afterwards those moved. */
};

static enum file_status prepare(struct transfer *transfer, struct call *call,
                                enum direction direction)
{
    transfer->call = call;
    transfer->direction = direction;
    transfer->count = call->guest->multi_sector;
    fcb_fetch(&transfer->fcb, call);
    enum file_status status = file_use(call->process, &transfer->fcb.ref, &transfer->file);
    if (!call_check(call, status, &transfer->fcb.ref))
        transfer->count = 0;
    return status;
}

static enum file_status move_through_fifo(struct transfer *transfer, uint8_t *data)
{
    enum fifo_patience patience =
        transfer->fcb.attributes & INTERFACE_F5 ? FIFO_NEVER_WAIT : FIFO_AS_HEADER_SAYS;
    uint32_t wanted = transfer->count;

    for (transfer->count = 0; transfer->count < wanted; transfer->count++, data += RECORD_SIZE) {
        enum file_status status = transfer->direction == READING
                                      ? fifo_read(transfer->file, 1, data, patience)
                                      : fifo_write(transfer->file, 1, data, patience);
        if (status != FILE_OK)
            return status;
    }
    return FILE_OK;
}

/* A negative `record` goes through the file as a FIFO. */
static enum file_status move_data(struct transfer *transfer, int64_t record, uint8_t *data)
{
    if (record < 0)
        return move_through_fifo(transfer, data);
    if (transfer->direction == READING)
        return file_read(transfer->file, record, &transfer->count, data);
    enum file_status status = file_write(transfer->file, record, transfer->count, data);
    if (status != FILE_OK)
        transfer->count = 0;
    return status;
}

static enum file_status move(struct transfer *transfer, int64_t record)
{
    uint8_t *segment = transfer->call->guest->dma_segment;
    uint16_t dma = transfer->call->guest->dma;
    size_t size = (size_t)transfer->count * RECORD_SIZE;
    enum file_status status;

    if (dma + size <= SEGMENT_SIZE) {
        status = move_data(transfer, record, segment + dma);
    } else {
        uint8_t *straight = allocate(size);
        segment_read(segment, dma, straight, size);
        status = move_data(transfer, record, straight);
        if (transfer->direction == READING)
            segment_write(segment, dma, straight, (size_t)transfer->count * RECORD_SIZE);
        free(straight);
    }
    call_check(transfer->call, status, &transfer->fcb.ref);
    return status;
}

/* As in CP/M 3, H says how many records were moved before an error. */
static void finish(const struct transfer *transfer, enum file_status status, uint8_t code)
{
    call_return(transfer->call, status == FILE_OK ? 0 : word_of(transfer->count, code));
}

static void place_at(struct fcb *fcb, uint32_t record, const struct open_file *file)
{
    fcb_place(fcb, record / EXTENT_RECORDS, record % EXTENT_RECORDS, file->shared->info.records);
}

/* A write rolls over to the next extent at once; a read leaves that to the next call. */
static void place_after(struct transfer *transfer, uint32_t next)
{
    if (transfer->direction == WRITING && next < FILE_MAX_RECORDS)
        place_at(&transfer->fcb, next, transfer->file);
    else
        fcb_place(&transfer->fcb, (next - 1) / EXTENT_RECORDS, (next - 1) % EXTENT_RECORDS + 1,
                  transfer->file->shared->info.records);
}

static uint8_t sequential_write_code(enum file_status status)
{
    switch (status) {
    case FILE_TOO_LARGE:
        return CODE_FILE_TOO_LARGE;
    case FILE_RECORD_LOCKED:
        return CODE_RECORD_LOCKED;
    case FILE_DIRECTORY_FULL:
        return FAILURE;
    default:
        return CODE_DISK_FULL;
    }
}

static void sequential(struct call *call, enum direction direction)
{
    struct transfer transfer;
    enum file_status status = prepare(&transfer, call, direction);

    if (status == FILE_OK && file_is_fifo(transfer.file)) {
        status = move(&transfer, -1);
    } else if (transfer.fcb.bytes[FCB_CURRENT_RECORD] > EXTENT_RECORDS) {
        call_return(call, CODE_BAD_CURRENT_RECORD);
        return;
    } else if (status == FILE_OK) {
        uint32_t record = fcb_position(&transfer.fcb);
        status = move(&transfer, record);
        if (transfer.count && call->fault == FILE_OK)
            place_after(&transfer, record + transfer.count);
    }
    finish(&transfer, status,
           direction == READING ? CODE_END_OF_FILE : sequential_write_code(status));
}

void c_read_sequential(struct call *call)
{
    sequential(call, READING);
}

void c_write_sequential(struct call *call)
{
    sequential(call, WRITING);
}

static uint8_t unwritten_code(const struct open_file *file, uint32_t record)
{
    const struct shared_file *shared = file->shared;
    uint32_t records = shared->info.records;
    uint32_t last_extent = records ? (records - 1) / EXTENT_RECORDS : 0;

    if (record / EXTENT_RECORDS > last_extent ||
        search_finds_hole(shared->volume, &shared->ref.name, record))
        return CODE_UNWRITTEN_EXTENT;
    return CODE_UNWRITTEN_DATA;
}

static uint8_t random_code(const struct transfer *transfer, enum file_status status)
{
    switch (status) {
    case FILE_END:
        return unwritten_code(transfer->file, fcb_random_record(&transfer->fcb) + transfer->count);
    case FILE_TOO_LARGE:
        return CODE_BAD_RANDOM_RECORD;
    case FILE_RECORD_LOCKED:
        return CODE_RECORD_LOCKED;
    case FILE_DIRECTORY_FULL:
        return transfer->direction == WRITING ? CODE_NO_DIRECTORY_SPACE : CODE_EXTENT_ERROR;
    case FILE_DISK_FULL:
    case FILE_READ_ONLY:
        return CODE_DISK_FULL;
    default:
        return CODE_EXTENT_ERROR;
    }
}

static void random_access(struct call *call, enum direction direction)
{
    struct transfer transfer;
    enum file_status status = prepare(&transfer, call, direction);
    uint32_t record = fcb_random_record(&transfer.fcb);

    if (record >= FILE_MAX_RECORDS) {
        call_return(call, CODE_BAD_RANDOM_RECORD);
        return;
    }
    if (status == FILE_OK) {
        status = move(&transfer, record);
        place_at(&transfer.fcb, record, transfer.file);
    }
    finish(&transfer, status, random_code(&transfer, status));
}

void c_read_random(struct call *call)
{
    random_access(call, READING);
}

void c_write_random(struct call *call)
{
    random_access(call, WRITING);
}

void c_set_random_record(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    fcb_set_random_record(&fcb, fcb_position(&fcb));
}

/* Returns the file if the call is to go on, having positioned it unless records are logical. */
static struct open_file *prepare_lock(struct call *call, struct record_range *range)
{
    struct open_file *file;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    if (!call_check(call, file_use(call->process, &fcb.ref, &file), &fcb.ref) ||
        file->mode != OPEN_SHARED)
        return NULL;
    *range = (struct record_range){fcb_random_record(&fcb), call->guest->multi_sector};
    if (range->first == ALL_INCLUSIVE)
        *range = ALL_RECORDS;
    if (is_all_records(*range) || call->process->compat & COMPAT_LOGICAL || file_is_fifo(file))
        return file;
    if (range->first >= FILE_MAX_RECORDS) {
        call_return(call, CODE_BAD_RANDOM_RECORD);
        return NULL;
    }
    place_at(&fcb, range->first, file);
    if (range->first > file->shared->info.records)
        call_return(call, unwritten_code(file, range->first));
    return file;
}

void c_lock_record(struct call *call)
{
    struct record_range range;
    struct open_file *file = prepare_lock(call, &range);

    if (file && !call->out.a && record_lock(file, range) != FILE_OK)
        call_return(call, CODE_RECORD_LOCKED);
}

/* Unlocks even where positioning fails, so that no lock can be left beyond reach. */
void c_unlock_record(struct call *call)
{
    struct record_range range;
    struct open_file *file = prepare_lock(call, &range);

    if (file)
        record_unlock(file, range);
}

void c_set_dma_address(struct call *call)
{
    call->guest->dma = call->in.de;
}

void c_reset_disk_system(struct call *call)
{
    call->guest->dma = DEFAULT_DMA;
}

void c_set_multi_sector_count(struct call *call)
{
    uint8_t count = low_byte(call->in.de);
    bool valid = count >= 1 && count <= MULTI_SECTOR_MAX;

    if (valid)
        call->guest->multi_sector = count;
    call_return_success(call, valid);
}

void t_load_file(struct call *call)
{
    const struct guest *guest = call->guest;
    size_t room = guest->dma < guest->load_limit ? guest->load_limit - guest->dma : 0;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    enum file_status status =
        file_load(call->process, &fcb.ref, guest->dma_segment + guest->dma, room);
    if (!call_check(call, status, &fcb.ref))
        call_return(call, status == FILE_TOO_LARGE ? CODE_NOT_ENOUGH_MEMORY : FAILURE);
}

#include "kernel/turbodos/fcb.h"

#include <string.h>

enum {
    MODULE_EXTENTS = 32,
    MAP_SIZE = 16,
    HAS_USER = 0xff,
};

void fcb_fetch(struct fcb *fcb, const struct call *call)
{
    fcb_fetch_at(fcb, call->process, call->segment, call->in.de);
    if (call->elsewhere)
        fcb->ref = *call->elsewhere;
}

void fcb_fetch_at(struct fcb *fcb, const struct process *process, uint8_t *segment,
                  uint16_t address)
{
    fcb->segment = segment;
    fcb->address = address;
    segment_read(fcb->segment, fcb->address, fcb->bytes, FCB_SIZE);
    uint8_t drive = fcb->bytes[FCB_DRIVE];
    fcb->ref.drive = drive == '?' || !(drive & 0x1f) ? process->drive : (drive & 0x1f) - 1;
    fcb->ref.name = fcb_name_at(fcb, FCB_NAME);
    fcb->ref.name.user = process->user;
    fcb->attributes = 0;
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        fcb->attributes |= (fcb->bytes[FCB_NAME + i] >> 7U) << i;
}

struct file_name fcb_name_at(const struct fcb *fcb, enum fcb_field field)
{
    struct file_name name = {0};

    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        name.text[i] = (char)(fcb->bytes[field + i] & 0x7f);
    return name;
}

uint32_t fcb_extent(const struct fcb *fcb)
{
    return fcb->bytes[FCB_S2] * MODULE_EXTENTS + fcb->bytes[FCB_EXTENT] % MODULE_EXTENTS;
}

uint32_t fcb_position(const struct fcb *fcb)
{
    return fcb_extent(fcb) * EXTENT_RECORDS + fcb->bytes[FCB_CURRENT_RECORD];
}

uint32_t fcb_random_record(const struct fcb *fcb)
{
    return get24(fcb->bytes + FCB_RANDOM_RECORD);
}

static void store(const struct fcb *fcb, enum fcb_field field, size_t size)
{
    segment_write(fcb->segment, fcb->address + field, fcb->bytes + field, size);
}

void fcb_set(struct fcb *fcb, enum fcb_field field, uint8_t value)
{
    fcb->bytes[field] = value;
    store(fcb, field, 1);
}

void fcb_set_random_record(struct fcb *fcb, uint32_t record)
{
    put24(fcb->bytes + FCB_RANDOM_RECORD, record);
    store(fcb, FCB_RANDOM_RECORD, FCB_SIZE - FCB_RANDOM_RECORD);
}

static unsigned records_in(uint32_t extent, uint32_t file_records)
{
    uint32_t first = extent * EXTENT_RECORDS;

    if (file_records <= first)
        return 0;
    return file_records - first < EXTENT_RECORDS ? file_records - first : EXTENT_RECORDS;
}

/*
 * In place of block numbers, the map holds the size that the file had when RC was set. An RC that
 * is merely out of date then cannot pass for one that the program lowered.
 */
static void make_map(uint8_t map[MAP_SIZE], uint32_t file_records)
{
    memset(map, 0, MAP_SIZE);
    if (file_records) {
        map[0] = 'S';
        put24(map + 1, file_records);
    }
}

void fcb_place(struct fcb *fcb, uint32_t extent, unsigned current, uint32_t file_records)
{
    fcb->bytes[FCB_EXTENT] = extent % MODULE_EXTENTS;
    fcb->bytes[FCB_S2] = extent / MODULE_EXTENTS;
    fcb->bytes[FCB_RECORD_COUNT] = records_in(extent, file_records);
    make_map(fcb->bytes + FCB_MAP, file_records);
    fcb->bytes[FCB_CURRENT_RECORD] = current;
    store(fcb, FCB_EXTENT, FCB_RANDOM_RECORD - FCB_EXTENT);
}

void fcb_describe(struct fcb *fcb, const struct file_name *name, const struct file_info *info)
{
    uint8_t current = fcb->bytes[FCB_CURRENT_RECORD];

    name_with_attributes(fcb->bytes + FCB_NAME, name, info->attributes);
    store(fcb, FCB_NAME, FILE_NAME_LENGTH);
    fcb->bytes[FCB_S1] = 0;
    fcb_place(fcb, fcb->bytes[FCB_EXTENT] % MODULE_EXTENTS,
              current == INTERROGATE ? info->last_record_bytes : current, info->records);
}

uint32_t fcb_size_asked(const struct fcb *fcb, uint32_t file_records)
{
    uint32_t extent = fcb_extent(fcb);
    uint8_t map[MAP_SIZE];

    make_map(map, file_records);
    if (!file_records || extent != (file_records - 1) / EXTENT_RECORDS ||
        memcmp(map, fcb->bytes + FCB_MAP, MAP_SIZE) != 0 ||
        fcb->bytes[FCB_RECORD_COUNT] >= records_in(extent, file_records))
        return file_records;
    return extent * EXTENT_RECORDS + fcb->bytes[FCB_RECORD_COUNT];
}

void fcb_from_spec(uint8_t *segment, uint16_t address, const struct file_spec *spec)
{
    uint8_t bytes[FCB_MAP] = {[FCB_DRIVE] = spec->drive + 1};

    memcpy(bytes + FCB_NAME, spec->text, FILE_NAME_LENGTH);
    if (spec->user != NOT_GIVEN) {
        bytes[FCB_S1] = spec->user;
        bytes[FCB_RECORD_COUNT] = HAS_USER;
    }
    segment_write(segment, address, bytes, sizeof bytes);
}

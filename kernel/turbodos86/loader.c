#include "kernel/turbodos86/loader.h"

#include "kernel/bytes.h"
#include "kernel/file_io.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum descriptor_field {
    G_TYPE = 0,
    G_SIZE = 1,
    G_ABS = 3,
    G_MIN = 5,
    G_MAX = 7,
    DESCRIPTOR_SIZE = 9,
};

/* A group's type is its place here plus 1. */
enum {
    CODE,
    DATA,
    EXTRA,
    GROUPS = 8,
    SHARED_CODE_TYPE = 9,
};

enum base_page_field {
    GROUP_LENGTH = 0,
    GROUP_BASE = 3,
    GROUP_ENTRY_SIZE = 6,
    IS_8080_MODEL = 5,
    BASE_PAGE_SIZE = 0x100,
};

enum {
    HEADER_SIZE = RECORD_SIZE,
    RECORDS_MAX = I8086_MEMORY_SIZE / RECORD_SIZE, /* Anything past these is not for the loader. */
};

/* Sizes are in paragraphs. */
struct group {
    const uint8_t *image; /* NULL if the program has no such group. */
    uint16_t size, absolute, least, most;
    struct region region;
};

static uint16_t larger(uint16_t a, uint16_t b)
{
    return a > b ? a : b;
}

static struct group *base_page_group(struct group *groups)
{
    return &groups[groups[DATA].image ? DATA : CODE];
}

/* Returns what is wrong with it, or NULL. */
static const char *read_header(struct group *groups, const uint8_t *file, size_t size)
{
    size_t used = HEADER_SIZE;

    if (size < HEADER_SIZE)
        return "it is empty";
    for (size_t i = 0; i < GROUPS; i++) {
        const uint8_t *descriptor = file + i * DESCRIPTOR_SIZE;
        unsigned type = descriptor[G_TYPE];
        if (!type)
            continue;
        if (type > SHARED_CODE_TYPE)
            return "its header has a group of an unknown type";
        struct group *group = &groups[type == SHARED_CODE_TYPE ? CODE : type - 1];
        if (group->image)
            return "its header has two groups of one type";
        group->image = file + used;
        group->size = get16(descriptor + G_SIZE);
        group->absolute = get16(descriptor + G_ABS);
        group->least = larger(group->size, get16(descriptor + G_MIN));
        group->most = get16(descriptor + G_MAX);
        used += (size_t)group->size * I8086_PARAGRAPH;
        if (used > size)
            return "it is shorter than its header says";
    }
    if (!groups[CODE].size)
        return "its header has no code group";
    struct group *paged = base_page_group(groups);
    paged->least = larger(paged->least, BASE_PAGE_SIZE / I8086_PARAGRAPH);
    return NULL;
}

/* Gives each group the least that it needs: first those that say where. */
static bool place_groups(struct group *groups, struct tpa *tpa, enum holding holding)
{
    for (int absolute = 1; absolute >= 0; absolute--) {
        for (struct group *group = groups; group < groups + GROUPS; group++) {
            if (!(group->least || group->most) || (group->absolute != 0) != absolute)
                continue;
            uint16_t length = larger(group->least, 1);
            group->region.base = absolute ? group->absolute : tpa_find(tpa, length).base;
            group->region.length = length;
            if (!tpa_take(tpa, group->region, holding))
                return false;
        }
    }
    return true;
}

/* Its own place is free again while it looks, so it cannot end up with less. */
static void enlarge(struct group *group, struct tpa *tpa, enum holding holding)
{
    if (group->most <= group->region.length)
        return;
    tpa_release(tpa, group->region);
    group->region = group->absolute
                        ? tpa_find_at(tpa, (struct region){group->absolute, group->most})
                        : tpa_find(tpa, group->most);
    tpa_take(tpa, group->region, holding);
}

static void describe_group(uint8_t *base_page, size_t index, struct region region)
{
    uint8_t *fields = base_page + index * GROUP_ENTRY_SIZE;

    put24(fields + GROUP_LENGTH, region.length * I8086_PARAGRAPH);
    put16(fields + GROUP_BASE, region.base);
}

static struct entry install(struct group *groups, uint8_t *memory)
{
    bool is_8080 = !groups[DATA].image;
    struct region data = base_page_group(groups)->region;
    uint8_t *base_page = segment_at(memory, data.base);

    for (const struct group *group = groups; group < groups + GROUPS; group++) {
        if (group->image)
            memcpy(segment_at(memory, group->region.base), group->image,
                   (size_t)group->size * I8086_PARAGRAPH);
    }
    memset(base_page, 0, BASE_PAGE_SIZE);
    for (size_t i = 0; i < GROUPS; i++)
        describe_group(base_page, i, i == DATA ? data : groups[i].region);
    base_page[IS_8080_MODEL] = is_8080;
    return (struct entry){
        .cs = groups[CODE].region.base,
        .ip = is_8080 ? BASE_PAGE_SIZE : 0,
        .ds = data.base,
        .es = groups[EXTRA].region.length ? groups[EXTRA].region.base : data.base,
    };
}

static enum file_status load_image(const uint8_t *file, size_t size, struct load *load)
{
    struct group groups[GROUPS] = {0};
    struct tpa tpa = *load->tpa;

    load->flaw = read_header(groups, file, size);
    if (load->flaw)
        return FILE_END;
    if (!place_groups(groups, &tpa, load->holding))
        return FILE_TOO_LARGE;
    for (size_t i = 0; i < GROUPS; i++)
        enlarge(&groups[i], &tpa, load->holding);
    *load->tpa = tpa;
    load->entry = install(groups, load->memory);
    return FILE_OK;
}

enum file_status load_program(struct process *process, const struct file_ref *ref,
                              struct load *load)
{
    struct file_ref found;
    struct file_info info;
    enum file_status status = file_find(process, ref, &found, &info);

    if (status != FILE_OK)
        return status;
    size_t size = (size_t)(info.records < RECORDS_MAX ? info.records : RECORDS_MAX) * RECORD_SIZE;
    uint8_t *file = allocate(size + 1);
    status = file_load(process, ref, file, size);
    if (status == FILE_OK || status == FILE_TOO_LARGE)
        status = load_image(file, size, load);
    free(file);
    return status;
}

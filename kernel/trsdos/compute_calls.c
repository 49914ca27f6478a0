/* The SVCs that only compute. */
#include "kernel/trsdos/svc.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TABLE_END = 0xff,
    TABLE_ENTRY_SIZE = 3,
    COMBINED_SIZE = 13,
};

enum wild_function {
    WILD_SET,
    WILD_COMPARE,
    WILD_COMBINE,
};

enum sort_error {
    SORT_KEY_ENDS_OUTSIDE = 1,
    SORT_KEY_STARTS_OUTSIDE,
    SORT_NO_ENTRY_LENGTH,
    SORT_NO_KEY_LENGTH,
    SORT_ENDS_CROSSED,
};

enum trs_error svc_random(struct trsdos *machine)
{
    uint8_t limit = high_byte(machine->cpu.bc);

    machine->seed = machine->seed * UINT64_C(6364136223846793005) + 1;
    set_low(&machine->cpu.bc, limit ? (machine->seed >> 32) % limit : 0);
    return TRS_OK;
}

static enum trs_error convert(struct z80 *cpu, unsigned base, int digits)
{
    char text[sizeof "65535"] = "";
    unsigned value = 0;

    if (!high_byte(cpu->bc)) {
        snprintf(text, sizeof text, base == 10 ? "%05u" : "%04X", cpu->de);
        segment_write(cpu->memory, cpu->hl, text, digits);
        return TRS_OK;
    }
    segment_read(cpu->memory, cpu->hl, text, digits);
    for (int i = 0; i < digits; i++) {
        uint8_t digit = text[i] == ' ' && !value ? '0' : text[i];
        if (base == 10 ? !isdigit(digit) : !isxdigit(digit))
            return TRS_INVALID_DATA;
        value = value * base + (isdigit(digit) ? digit - '0' : toupper(digit) - 'A' + 10);
    }
    cpu->de = value;
    return value > UINT16_MAX ? TRS_INVALID_DATA : TRS_OK;
}

enum trs_error svc_bindec(struct trsdos *machine)
{
    return convert(&machine->cpu, 10, 5);
}

enum trs_error svc_binhex(struct trsdos *machine)
{
    return convert(&machine->cpu, 16, 4);
}

enum trs_error svc_stcmp(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;

    for (unsigned i = 0; i < cpu->bc; i++) {
        uint8_t first = *byte_at(machine, cpu->de + i), second = *byte_at(machine, cpu->hl + i);
        if (first != second) {
            cpu->de_alt = cpu->de + i;
            cpu->hl_alt = cpu->hl + i;
            cpu->bc_alt = cpu->bc - i;
            return answer(machine, first, false, first < second);
        }
    }
    return TRS_OK;
}

enum trs_error svc_mpydiv(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    uint8_t operand = low_byte(cpu->bc);

    if (!high_byte(cpu->bc)) {
        uint32_t product = (uint32_t)cpu->hl * operand;
        cpu->hl = product;
        return answer(machine, product >> 16, !product, product > UINT16_MAX);
    }
    if (!operand)
        return answer(machine, 0, false, true);
    set_low(&cpu->bc, cpu->hl % operand);
    cpu->hl /= operand;
    return answer(machine, 0, !cpu->hl, false);
}

enum trs_error svc_lookup(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;

    for (unsigned at = cpu->hl; at < Z80_MEMORY_SIZE && cpu->memory[at] != TABLE_END;
         at += TABLE_ENTRY_SIZE) {
        if (cpu->memory[at] == high_byte(cpu->bc)) {
            cpu->hl = segment_word(cpu->memory, at + 1);
            return TRS_OK;
        }
    }
    return answer(machine, TABLE_END, false, false);
}

enum trs_error svc_stscan(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    const uint8_t *text = byte_at(machine, cpu->hl);
    size_t room = Z80_MEMORY_SIZE - cpu->hl, length = high_byte(cpu->bc);
    const uint8_t *end = memchr(text, '\r', room);
    uint8_t wanted[UINT8_MAX];

    if (!length)
        return TRS_BAD_PARAMETER;
    segment_read(cpu->memory, cpu->de, wanted, length);
    const uint8_t *found = memmem(text, end ? (size_t)(end + 1 - text) : room, wanted, length);
    if (found)
        cpu->hl = found - cpu->memory;
    return answer(machine, 0, found, false);
}

static enum trs_error combine(const struct z80 *cpu)
{
    struct file_name name;
    char text[FILESPEC_SIZE];

    segment_read(cpu->memory, cpu->hl, name.text, FILE_NAME_LENGTH);
    size_t length = strlen(filespec_format(&name, ANY_DRIVE, text));
    memset(text + length, ' ', COMBINED_SIZE - length);
    text[length] = '\r';
    segment_write(cpu->memory, cpu->de, text, COMBINED_SIZE);
    return TRS_OK;
}

enum trs_error svc_wild(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    struct filespec spec;
    char text[FILESPEC_SIZE];

    svc_text(machine, cpu->hl, text);
    switch (high_byte(cpu->bc)) {
    case WILD_SET:
        return mask_parse(&machine->mask, text);
    case WILD_COMPARE:
        if (filespec_parse(&spec, text))
            return TRS_BAD_FILESPEC;
        return mask_matches(&machine->mask, &spec.name) ? TRS_OK : TRS_NOT_FOUND;
    case WILD_COMBINE:
        return combine(cpu);
    default:
        return TRS_BAD_PARAMETER;
    }
}

/* One pass of a radix sort, on offsets of entries. It keeps equals in their order. */
static void distribute(const uint16_t *from, uint16_t *to, size_t count, const uint8_t *keys,
                       uint8_t flip)
{
    unsigned starts[UINT8_MAX + 2] = {0};

    for (size_t i = 0; i < count; i++)
        starts[(keys[from[i]] ^ flip) + 1]++;
    for (unsigned value = 0; value < UINT8_MAX; value++)
        starts[value + 1] += starts[value];
    for (size_t i = 0; i < count; i++)
        to[starts[keys[from[i]] ^ flip]++] = from[i];
}

/* The manual's bubble sort could hold everybody up for minutes. This takes a pass over the keys. */
static void sort(const struct z80 *cpu, size_t count, size_t size)
{
    uint8_t *entries = allocate(count * size);
    uint16_t *order = allocate(2 * count * sizeof *order);

    segment_read(cpu->memory, cpu->ix, entries, count * size);
    for (size_t i = 0; i < count; i++)
        order[i] = i * size;
    for (unsigned byte = low_byte(cpu->hl); byte-- > 0;) {
        distribute(order, order + count, count, entries + high_byte(cpu->bc) + byte,
                   high_byte(cpu->hl) ? UINT8_MAX : 0);
        memcpy(order, order + count, count * sizeof *order);
    }
    for (size_t i = 0; i < count; i++)
        segment_write(cpu->memory, cpu->ix + i * size, entries + order[i], size);
    free(order);
    free(entries);
}

static uint8_t sort_error(const struct z80 *cpu)
{
    unsigned key = high_byte(cpu->bc), size = low_byte(cpu->bc), key_length = low_byte(cpu->hl);

    if (!size)
        return SORT_NO_ENTRY_LENGTH;
    if (!key_length)
        return SORT_NO_KEY_LENGTH;
    if (key >= size)
        return SORT_KEY_STARTS_OUTSIDE;
    if (key + key_length > size)
        return SORT_KEY_ENDS_OUTSIDE;
    return cpu->ix > cpu->de ? SORT_ENDS_CROSSED : 0;
}

enum trs_error svc_sort(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    uint8_t error = sort_error(cpu);

    if (!error)
        sort(cpu, (cpu->de - cpu->ix) / low_byte(cpu->bc) + 1, low_byte(cpu->bc));
    return answer(machine, error, !error, false);
}

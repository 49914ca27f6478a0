#include "tests/kernel/guest_files.h"

enum {
    ATTRIBUTE_BIT = 0x80,
    EXTENTS_PER_MODULE = 32
};

static struct volume *locate(struct rig *rig, const char *path, struct file_name *name)
{
    char *drive;
    unsigned user = strtoul(path, &drive, 10);

    assert_true(file_name_parse(name, user, drive + strlen("A:")));
    return kernel_volume(rig->kernel, *drive - 'A');
}

void put_bytes(struct rig *rig, const char *path, const void *bytes, size_t size,
               unsigned attributes)
{
    struct file_name name;
    struct volume *volume = locate(rig, path, &name);
    uint32_t records = (size + RECORD_SIZE - 1) / RECORD_SIZE;
    uint8_t *padded = allocate(size + RECORD_SIZE);

    memcpy(padded, bytes, size);
    memset(padded + size, END_OF_TEXT, RECORD_SIZE);
    volume->ops->remove(volume, &name);
    assert_int_equal(volume->ops->create(volume, &name), VOLUME_OK);
    if (records > 0)
        assert_int_equal(volume->ops->write(volume, &name, 0, records, padded), VOLUME_OK);
    free(padded);
    assert_int_equal(
        volume->ops->set_info(volume, &name, &(struct file_info){.attributes = attributes}),
        VOLUME_OK);
    volume->ops->release(volume, &name);
}

void put_text(struct rig *rig, const char *path, const char *text)
{
    put_bytes(rig, path, text, strlen(text), 0);
}

void put_records(struct rig *rig, const char *path, unsigned count, unsigned attributes)
{
    size_t size = (size_t)count * RECORD_SIZE;
    uint8_t *bytes = allocate(size + 1);

    for (size_t i = 0; i < size; i++)
        bytes[i] = i / RECORD_SIZE;
    put_bytes(rig, path, bytes, size, attributes);
    free(bytes);
}

void put_fifo(struct rig *rig, const char *path, unsigned kind, unsigned size, unsigned attributes)
{
    const uint8_t header[RECORD_SIZE] = {kind & FIFO_ON_DISK ? 0xff : 0,
                                         kind & FIFO_SUSPENDS ? 0xff : 0, WORD(size)};

    put_bytes(rig, path, header, sizeof header, attributes | ATTRIBUTE_FIFO);
}

void remove_file(struct rig *rig, const char *path)
{
    struct file_name name;
    struct volume *volume = locate(rig, path, &name);

    assert_int_equal(volume->ops->remove(volume, &name), VOLUME_OK);
}

static bool look_up(struct rig *rig, const char *path, struct file_info *info)
{
    struct file_name name;
    struct volume *volume = locate(rig, path, &name);

    return volume->ops->stat(volume, &name, info) == VOLUME_OK;
}

int records_of(struct rig *rig, const char *path)
{
    struct file_info info;

    return look_up(rig, path, &info) ? (int)info.records : NO_FILE;
}

unsigned attributes_of(struct rig *rig, const char *path)
{
    struct file_info info;

    assert_true(look_up(rig, path, &info));
    return info.attributes;
}

unsigned stored_at(struct rig *rig, const char *path, unsigned record)
{
    struct file_name name;
    struct volume *volume = locate(rig, path, &name);
    uint8_t bytes[RECORD_SIZE];

    assert_int_equal(volume->ops->read(volume, &name, record, &(uint32_t){1}, bytes), VOLUME_OK);
    return bytes[0];
}

void name_fcb(uint8_t *fcb, const char *name, unsigned attributes)
{
    fcb[FCB_DRIVE] = 0;
    if (name[0] && name[1] == ':') {
        fcb[FCB_DRIVE] = name[0] - 'A' + 1;
        name += strlen("A:");
    }
    memset(fcb + FCB_NAME, ' ', FILE_NAME_LENGTH);
    for (size_t i = 0; *name; name++) {
        if (*name == '.')
            i = NAME_LENGTH;
        else
            fcb[FCB_NAME + i++] = *name;
    }
    for (size_t i = 0; i < FILE_NAME_LENGTH; i++)
        fcb[FCB_NAME + i] |= attributes >> i & 1 ? ATTRIBUTE_BIT : 0;
}

uint16_t new_fcb(struct caller *caller, const char *name, unsigned attributes)
{
    uint8_t fcb[FCB_SIZE] = {0};

    name_fcb(fcb, name, attributes);
    return place(caller, fcb, sizeof fcb);
}

unsigned attributes_in(const uint8_t *fcb)
{
    unsigned attributes = 0;

    for (size_t i = 0; i < FILE_NAME_LENGTH; i++)
        attributes |= fcb[FCB_NAME + i] & ATTRIBUTE_BIT ? 1U << i : 0;
    return attributes;
}

unsigned on_file(struct caller *caller, unsigned function, const char *name, unsigned attributes)
{
    return c_call(caller, function, new_fcb(caller, name, attributes));
}

unsigned rename_file(struct caller *caller, const char *from, const char *to)
{
    uint16_t fcb = new_fcb(caller, from, 0);

    name_fcb(memory_at(caller, fcb + FCB_MAP), to, 0);
    return c_call(caller, C_RENAME, fcb);
}

static uint16_t opened_by(struct caller *caller, unsigned function, const char *name, unsigned mode)
{
    uint16_t fcb = new_fcb(caller, name, mode);

    if (c_call(caller, function, fcb) != 0)
        fail_because("C-function %u failed on %s", function, name);
    return fcb;
}

uint16_t open_file(struct caller *caller, const char *name, unsigned mode)
{
    return opened_by(caller, C_OPEN, name, mode);
}

uint16_t make_file(struct caller *caller, const char *name, unsigned mode)
{
    return opened_by(caller, C_MAKE, name, mode);
}

void set_random(struct caller *caller, uint16_t fcb, uint32_t record)
{
    POKE(caller, fcb + FCB_RANDOM, WORD(record), record >> 16);
}

uint32_t random_of(const struct caller *caller, uint16_t fcb)
{
    return word_at(caller, fcb + FCB_RANDOM) | *memory_at(caller, fcb + FCB_RANDOM + 2) << 16;
}

uint32_t position_of(const struct caller *caller, uint16_t fcb)
{
    const uint8_t *bytes = memory_at(caller, fcb);

    return (bytes[FCB_S2] * EXTENTS_PER_MODULE + bytes[FCB_EX]) * EXTENT_RECORDS + bytes[FCB_CR];
}

void set_position(struct caller *caller, uint16_t fcb, uint32_t record)
{
    uint8_t *bytes = memory_at(caller, fcb);

    bytes[FCB_CR] = record % EXTENT_RECORDS;
    bytes[FCB_EX] = record / EXTENT_RECORDS % EXTENTS_PER_MODULE;
    bytes[FCB_S2] = record / EXTENT_RECORDS / EXTENTS_PER_MODULE;
}

unsigned at_record(struct caller *caller, unsigned function, uint16_t fcb, uint32_t record)
{
    set_random(caller, fcb, record);
    return c_call(caller, function, fcb);
}

unsigned write_next(struct caller *caller, uint16_t fcb, uint8_t fill)
{
    memset(memory_at(caller, PAGE_BUFFER), fill, RECORD_SIZE);
    return c_call(caller, C_WRITE, fcb);
}

unsigned write_at(struct caller *caller, uint16_t fcb, uint32_t record, uint8_t fill)
{
    memset(memory_at(caller, PAGE_BUFFER), fill, RECORD_SIZE);
    return at_record(caller, C_WRITE_RANDOM, fcb, record);
}

unsigned fill_at(const struct caller *caller, unsigned address)
{
    const uint8_t *record = memory_at(caller, address);

    assert_memory_equal(record, record + 1, RECORD_SIZE - 1);
    return record[0];
}

static unsigned read_by(struct caller *caller, unsigned function, uint16_t fcb)
{
    /* So that a read which stores nothing cannot pass. */
    *memory_at(caller, PAGE_BUFFER) = ~*memory_at(caller, PAGE_BUFFER + 1);
    assert_int_equal(c_call(caller, function, fcb), 0);
    return fill_at(caller, PAGE_BUFFER);
}

unsigned read_next(struct caller *caller, uint16_t fcb)
{
    return read_by(caller, C_READ, fcb);
}

unsigned read_at(struct caller *caller, uint16_t fcb, uint32_t record)
{
    set_random(caller, fcb, record);
    return read_by(caller, C_READ_RANDOM, fcb);
}

static const uint8_t *entry_found(const struct caller *caller, unsigned index)
{
    if (index == FAILED)
        return NULL;
    assert_in_range(index, 0, RECORD_SIZE / ENTRY_SIZE - 1);
    return memory_at(caller, PAGE_BUFFER + index * ENTRY_SIZE);
}

const uint8_t *first_entry(struct caller *caller, uint16_t fcb)
{
    return entry_found(caller, c_call(caller, C_SEARCH_FIRST, fcb));
}

const uint8_t *next_entry(struct caller *caller)
{
    return entry_found(caller, c_call(caller, C_SEARCH_NEXT, 0));
}

unsigned count_entries(struct caller *caller, uint16_t fcb)
{
    unsigned count = 0;

    for (const uint8_t *entry = first_entry(caller, fcb); entry; entry = next_entry(caller))
        assert_in_range(++count, 1, UINT16_MAX);
    return count;
}

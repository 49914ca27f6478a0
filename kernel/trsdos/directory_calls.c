/* The SVCs that read and change directories. */
#include "kernel/directory.h"
#include "kernel/trsdos/svc.h"
#include "storage/base/digest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    ALL_DRIVES = 0xff,
    RAM_FILES = 96,
    RAM_FREE_SPACE = 0xff,
    GRANULE_SECTORS = 5,
    IMAGE_SIZE = 128,
};

enum ram_field {
    RAM_NAME = 1,
    RAM_TYPE = 16,
    RAM_RECORD_LENGTH = 17,
    RAM_EXTENTS = 18,
    RAM_ALLOCATED = 19,
    RAM_USED = 21,
    RAM_LAST_RECORD = 23,
    RAM_RECORDS = 24,
    RAM_USER_ATTRIBUTE = 26,
    RAM_PROTECTION = 27,
    RAM_CREATED = 28,
    RAM_UPDATED = 31,
    RAM_ENTRY_SIZE = 34,
};

/* RDDIR's block. It names the file last given, so that killing that one skips no other. */
struct bookmark {
    uint8_t drive, index[3], digest[3], end;
};

#define NO_INDEX 0xffffff

struct listing {
    unsigned drive;
    struct file_name *names;
    size_t count;
};

enum trs_error kill_file(struct trsdos *machine, const struct filespec *spec)
{
    struct trs_file file;
    enum trs_error error = find_closed_file(machine, spec, MAY_KILL, &file);

    if (error || file.is_global)
        return error ? error : TRS_WRITE_PROTECTED;
    return trs_error_of(file_delete(machine->process, &file.ref));
}

enum trs_error rename_trs_file(struct trsdos *machine, const struct filespec *from,
                               const struct filespec *to)
{
    struct trs_file file;
    enum trs_error error = find_closed_file(machine, from, MAY_RENAME, &file);

    if (error || file.is_global)
        return error ? error : TRS_WRITE_PROTECTED;
    if (to->password != BLANK_PASSWORD || (to->drive != ANY_DRIVE && to->drive != file.ref.drive))
        return TRS_BAD_FILESPEC;
    return trs_error_of(file_rename(machine->process, &file.ref, &to->name));
}

enum trs_error svc_kill(struct trsdos *machine)
{
    struct trs_dcb *dcb;
    struct filespec spec;
    char text[FILESPEC_SIZE];
    enum trs_error error = filespec_parse(&spec, svc_text(machine, machine->cpu.de, text));

    if (dcb_find(machine, &dcb) == TRS_OK)
        return TRS_ALREADY_OPEN;
    return error ? error : kill_file(machine, &spec);
}

enum trs_error svc_rename(struct trsdos *machine)
{
    struct filespec from, to;
    char text[FILESPEC_SIZE];
    enum trs_error error = filespec_parse(&from, svc_text(machine, machine->cpu.hl, text));

    if (!error)
        error = filespec_parse(&to, svc_text(machine, machine->cpu.de, text));
    return error ? error : rename_trs_file(machine, &from, &to);
}

static bool give_disk_id(struct trsdos *machine, unsigned drive, uint16_t address)
{
    bool ready = kernel_volume(machine->process->kernel, drive);
    char id[DISK_ID_LENGTH + 1] = "        ";

    if (ready)
        snprintf(id, sizeof id, "DRIVE%c  ", 'A' + drive);
    segment_write(machine->cpu.memory, address, id, DISK_ID_LENGTH);
    return ready;
}

enum trs_error svc_diskid(struct trsdos *machine)
{
    uint8_t drive = high_byte(machine->cpu.bc);

    if (drive < TRS_DRIVES)
        return give_disk_id(machine, drive, machine->cpu.hl) ? TRS_OK : TRS_NOT_READY;
    if (drive != ALL_DRIVES)
        return TRS_BAD_PARAMETER;
    for (drive = 0; drive < TRS_DRIVES; drive++)
        give_disk_id(machine, drive, machine->cpu.hl + drive * DISK_ID_LENGTH);
    return TRS_OK;
}

static enum trs_error list(const struct trsdos *machine, unsigned drive, struct listing *listing)
{
    *listing = (struct listing){.drive = drive};
    if (drive >= DRIVE_COUNT)
        return TRS_BAD_DRIVE;
    return catalogue_list(machine->process, drive, &listing->names, &listing->count);
}

static bool look_at(const struct trsdos *machine, const struct listing *listing, size_t index,
                    struct trs_file *file)
{
    return index < listing->count &&
           !catalogue_stat(machine->process, listing->drive, &listing->names[index], file);
}

static uint32_t digest_of_name(const struct file_name *name)
{
    return digest_of(name->text, FILE_NAME_LENGTH) & NO_INDEX;
}

/* So that the next call gives the file at `next`. */
static void set_bookmark(const struct z80 *cpu, const struct listing *listing, size_t next)
{
    struct bookmark mark = {.drive = listing->drive};

    put24(mark.index, next - 1);
    put24(mark.digest, next ? digest_of_name(&listing->names[next - 1]) : NO_INDEX);
    segment_write(cpu->memory, cpu->bc, &mark, sizeof mark);
}

static size_t after_bookmark(const struct bookmark *mark, const struct listing *listing)
{
    if (get24(mark->index) == NO_INDEX)
        return 0;
    for (size_t i = 0; i < listing->count; i++) {
        if (digest_of_name(&listing->names[i]) == get24(mark->digest))
            return i + 1;
    }
    return get24(mark->index);
}

static void give_image(const struct z80 *cpu, const struct trs_file *file)
{
    char image[IMAGE_SIZE] = {LISTING_LENGTH - 1};

    catalogue_describe(file, image + 1);
    memset(image + LISTING_LENGTH, ' ', IMAGE_SIZE - LISTING_LENGTH);
    segment_write(cpu->memory, cpu->hl, image, sizeof image);
}

enum trs_error svc_rddir(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    struct bookmark mark;
    struct listing listing;
    struct mask mask;
    struct trs_file file;
    char text[FILESPEC_SIZE];

    segment_read(cpu->memory, cpu->bc, &mark, sizeof mark);
    enum trs_error error = mask_parse(&mask, cpu->de ? svc_text(machine, cpu->de, text) : "!");
    if (error || (error = list(machine, mark.drive, &listing)))
        return error;
    size_t index = after_bookmark(&mark, &listing);
    while (index < listing.count && !(mask_matches(&mask, &listing.names[index]) &&
                                      look_at(machine, &listing, index, &file)))
        index++;
    if (index < listing.count) {
        set_bookmark(cpu, &listing, index + 1);
        give_image(cpu, &file);
    }
    free(listing.names);
    return index < listing.count ? TRS_OK : answer(machine, TRS_END_OF_FILE, false, true);
}

/* Where the open file of the DCB at DE stands in its directory. */
static enum trs_error place_of_dcb(struct trsdos *machine, struct listing *listing, size_t *index)
{
    struct trs_dcb *dcb;
    enum trs_error error = dcb_find(machine, &dcb);

    *listing = (struct listing){0};
    if (error || (error = list(machine, dcb->stream.file.ref.drive, listing)))
        return error;
    for (*index = 0; *index < listing->count; ++*index) {
        if (file_name_matches(&listing->names[*index], &dcb->stream.file.ref.name))
            return TRS_OK;
    }
    return TRS_NOT_FOUND;
}

enum trs_error svc_dirset(struct trsdos *machine)
{
    struct listing listing;
    size_t index;
    enum trs_error error = place_of_dcb(machine, &listing, &index);

    if (!error)
        set_bookmark(&machine->cpu, &listing, index);
    free(listing.names);
    return error;
}

enum trs_error svc_filptr(struct trsdos *machine)
{
    struct listing listing;
    size_t index;
    enum trs_error error = place_of_dcb(machine, &listing, &index);

    free(listing.names);
    if (error || index >= RAM_FILES)
        return error ? error : TRS_NOT_FOUND;
    machine->cpu.bc = word_of(listing.drive, index + 1);
    return TRS_OK;
}

static void put_clamped(uint8_t *bytes, uint32_t value)
{
    put16(bytes, value < UINT16_MAX ? value : UINT16_MAX);
}

static void put_date(uint8_t *bytes, int64_t stamp)
{
    struct tm date;

    if (stamp && localtime_r(&(time_t){stamp}, &date))
        memcpy(bytes, (uint8_t[]){date.tm_year % 100, date.tm_mon + 1, date.tm_mday}, 3);
}

static void give_ram_entry(const struct z80 *cpu, uint16_t address, const struct trs_file *file)
{
    const struct traits *traits = &file->traits;
    uint8_t entry[RAM_ENTRY_SIZE] = {':'};
    uint32_t records = trs_file_records(file);
    char name[FILESPEC_SIZE];
    size_t length = strlen(filespec_format(&file->ref.name, file->ref.drive % TRS_DRIVES, name));

    memset(entry + RAM_NAME, ' ', RAM_TYPE - RAM_NAME);
    memcpy(entry + RAM_NAME, name, length);
    entry[RAM_NAME + length] = '\r';
    entry[RAM_TYPE] = traits->flags & TRAIT_VARIABLE ? 'V' : 'F';
    entry[RAM_RECORD_LENGTH] = traits->record_length;
    entry[RAM_EXTENTS] = file->size > 0;
    put_clamped(entry + RAM_ALLOCATED, trs_file_sectors(file));
    put_clamped(entry + RAM_USED, trs_file_sectors(file));
    entry[RAM_LAST_RECORD] = records ? (records - 1) * trs_record_length(traits) : 0;
    put_clamped(entry + RAM_RECORDS, records);
    entry[RAM_USER_ATTRIBUTE] = traits->user_attribute;
    entry[RAM_PROTECTION] = traits->protection;
    put_date(entry + RAM_CREATED, file->stamps.created);
    put_date(entry + RAM_UPDATED, file->stamps.updated);
    segment_write(cpu->memory, address, entry, sizeof entry);
}

static void give_ram_directory(const struct trsdos *machine, const struct listing *listing)
{
    uint16_t address = machine->cpu.hl;
    struct trs_file file;

    for (size_t i = 0; i < RAM_FILES; i++) {
        if (look_at(machine, listing, i, &file) && !(file.traits.flags & TRAIT_SYSTEM)) {
            give_ram_entry(&machine->cpu, address, &file);
            address += RAM_ENTRY_SIZE;
        }
    }
    *byte_at(machine, address) = '#';
}

static enum trs_error give_free_space(const struct trsdos *machine, unsigned drive)
{
    uint32_t sectors;
    uint8_t space[4];
    enum trs_error error = catalogue_free_sectors(machine->process, drive, &sectors);

    /* Programs count the sectors in 16 bits. */
    put16(space, (sectors < UINT16_MAX ? sectors : UINT16_MAX) / GRANULE_SECTORS);
    put16(space + 2, sectors > 0);
    if (!error)
        segment_write(machine->cpu.memory, machine->cpu.hl, space, sizeof space);
    return error;
}

enum trs_error svc_ramdir(struct trsdos *machine)
{
    uint8_t drive = high_byte(machine->cpu.bc), function = low_byte(machine->cpu.bc);
    struct listing listing;
    struct trs_file file;

    if (drive >= TRS_DRIVES || (function > RAM_FILES && function != RAM_FREE_SPACE))
        return TRS_BAD_PARAMETER;
    if (function == RAM_FREE_SPACE)
        return give_free_space(machine, drive);
    enum trs_error error = list(machine, drive, &listing);
    if (error)
        return error;
    if (!function)
        give_ram_directory(machine, &listing);
    else if (look_at(machine, &listing, function - 1, &file))
        give_ram_entry(&machine->cpu, machine->cpu.hl, &file);
    else
        error = TRS_NOT_FOUND;
    free(listing.names);
    return error;
}

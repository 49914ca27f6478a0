/* The SVCs that open files and move their records. */
#include "kernel/trsdos/svc.h"

#include <string.h>

enum {
    OPEN_MARK = 0x80,
    END_RECORD = 0xffffff,
};

/* All that an open DCB holds. Scripsit writes further on in it. */
enum dcb_field {
    DCB_MARK,
    DCB_INDEX,
    DCB_BUFFER, /* BUFADR, where TRSDOS has it: Scripsit changes it between calls. */
    DCB_SERIAL = DCB_BUFFER + 2,
};

enum creation {
    OPEN_OLD,
    OPEN_NEW,
    OPEN_EITHER,
};

struct open_parameters {
    uint8_t buffer[2], record_area[2], end_routine[2];
    uint8_t access, record_length, type, creation, user_attribute;
};

static bool is_variable(const struct trs_dcb *dcb)
{
    return dcb->stream.file.traits.flags & TRAIT_VARIABLE;
}

enum trs_error dcb_find(struct trsdos *machine, struct trs_dcb **dcb)
{
    uint8_t fields[DCB_SERIAL + 1];

    segment_read(machine->cpu.memory, machine->cpu.de, fields, sizeof fields);
    if (fields[DCB_MARK] != OPEN_MARK)
        return TRS_NOT_OPEN;
    *dcb = &machine->files[fields[DCB_INDEX] % TRS_OPEN_FILES];
    if (fields[DCB_INDEX] >= TRS_OPEN_FILES || fields[DCB_SERIAL] != (*dcb)->serial)
        return TRS_BAD_DCB;
    return (*dcb)->stream.process ? TRS_OK : TRS_NOT_OPEN;
}

static bool is_open(const struct trsdos *machine, const struct trs_file *file)
{
    for (const struct trs_dcb *dcb = machine->files; dcb < machine->files + TRS_OPEN_FILES; dcb++) {
        if (dcb->stream.process && file_ref_equal(&dcb->stream.file.ref, &file->ref))
            return true;
    }
    return false;
}

enum trs_error find_closed_file(struct trsdos *machine, const struct filespec *spec,
                                enum protection wanted, struct trs_file *file)
{
    enum trs_error error = catalogue_find(machine->process, spec, wanted, file);

    return !error && is_open(machine, file) ? TRS_ALREADY_OPEN : error;
}

bool dcb_holds(struct trsdos *machine, const struct filespec *spec)
{
    struct trs_file file;

    return find_closed_file(machine, spec, MAY_DO_NOTHING, &file) == TRS_ALREADY_OPEN;
}

void dcb_close_all(struct trsdos *machine)
{
    for (size_t i = 0; i < TRS_OPEN_FILES; i++)
        trs_stream_close(&machine->files[i].stream);
}

static bool is_one_of(uint8_t letter, const char *letters)
{
    return letter && strchr(letters, letter);
}

static struct traits traits_asked(const struct open_parameters *given)
{
    bool variable = given->type == 'V';

    return (struct traits){
        .flags = (variable ? TRAIT_VARIABLE : 0) | (given->access == 'P' ? TRAIT_PROGRAM : 0),
        .record_length = variable ? 0 : given->record_length,
        .user_attribute = given->user_attribute,
    };
}

/* A file that TRSDOS did not make has whatever records the program expects. */
static enum trs_error open_old(struct trsdos *machine, struct trs_dcb *dcb,
                               struct open_parameters *given)
{
    struct trs_file file;
    bool writable = given->access != 'R';
    enum trs_error error =
        find_closed_file(machine, &dcb->spec, writable ? MAY_WRITE : MAY_READ, &file);

    if (error)
        return error;
    if (!(file.traits.flags & TRAIT_KNOWN))
        file.traits = traits_asked(given);
    if (file.traits.flags & TRAIT_PROGRAM)
        given->access = 'P';
    given->record_length = file.traits.record_length;
    given->type = file.traits.flags & TRAIT_VARIABLE ? 'V' : given->type == 'E' ? 'E' : 'F';
    given->user_attribute = file.traits.user_attribute;
    return trs_stream_open(&dcb->stream, machine->process, &file, writable);
}

static enum trs_error open_new(struct trsdos *machine, struct trs_dcb *dcb,
                               const struct open_parameters *given)
{
    if (!is_one_of(given->type, "FVE") ||
        (given->access == 'P' && (given->type == 'V' || given->record_length)))
        return TRS_BAD_OPEN;
    if (dcb_holds(machine, &dcb->spec))
        return TRS_ALREADY_OPEN;
    enum trs_error error = trs_stream_create(&dcb->stream, machine->process, &dcb->spec,
                                             traits_asked(given), given->creation == OPEN_EITHER);
    dcb->stream.writable = given->access != 'R';
    return error;
}

static void start_dcb(struct trsdos *machine, struct trs_dcb *dcb,
                      const struct open_parameters *given)
{
    const struct z80 *cpu = &machine->cpu;
    const uint8_t fields[] = {OPEN_MARK, dcb - machine->files, given->buffer[0], given->buffer[1],
                              ++machine->opens};

    dcb->serial = fields[DCB_SERIAL];
    dcb->extended = given->type == 'E';
    dcb->record_area = get16(given->record_area);
    dcb->end_routine = get16(given->end_routine);
    dcb->current = END_RECORD;
    dcb->next = 0;
    segment_write(cpu->memory, cpu->de, fields, sizeof fields);
    segment_write(cpu->memory, cpu->hl, given, sizeof *given);
}

enum trs_error svc_open(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    struct open_parameters given;
    struct trs_dcb *dcb;
    char text[FILESPEC_SIZE];

    segment_read(cpu->memory, cpu->hl, &given, sizeof given);
    if (dcb_find(machine, &dcb) == TRS_OK)
        return TRS_ALREADY_OPEN;
    if (!is_one_of(given.access, "RWP") || given.creation > OPEN_EITHER)
        return TRS_BAD_OPEN;
    for (dcb = machine->files; dcb->stream.process;) {
        if (++dcb == machine->files + TRS_OPEN_FILES)
            return TRS_TOO_MANY_FILES;
    }
    enum trs_error error = filespec_parse(&dcb->spec, svc_text(machine, cpu->de, text));
    if (!error)
        error = given.creation ? open_new(machine, dcb, &given) : open_old(machine, dcb, &given);
    if (!error)
        start_dcb(machine, dcb, &given);
    return error;
}

enum trs_error svc_close(struct trsdos *machine)
{
    struct trs_dcb *dcb;
    enum trs_error error = dcb_find(machine, &dcb);
    char text[FILESPEC_SIZE];

    if (error)
        return error;
    size_t length = strlen(filespec_format(&dcb->spec.name, dcb->spec.drive, text));
    text[length] = '\r';
    segment_write(machine->cpu.memory, machine->cpu.de, text, length + 1);
    return trs_stream_close(&dcb->stream);
}

/* `first` is the record's first byte. */
static unsigned length_of(const struct trs_dcb *dcb, uint8_t first)
{
    if (is_variable(dcb))
        return first ? first : TRS_SECTOR_SIZE;
    return trs_record_length(&dcb->stream.file.traits);
}

static uint16_t record_address(const struct z80 *cpu, const struct trs_dcb *dcb)
{
    if (is_variable(dcb) || dcb->stream.file.traits.record_length)
        return dcb->record_area;
    return segment_word(cpu->memory, cpu->de + DCB_BUFFER);
}

static void pass_record(struct trs_dcb *dcb, unsigned length)
{
    dcb->current = dcb->next / length;
    dcb->next += length;
}

static enum trs_error reach_end(struct z80 *cpu, const struct trs_dcb *dcb)
{
    if (dcb->end_routine) {
        cpu->sp += 2;
        cpu->pc = dcb->end_routine;
    }
    return TRS_END_OF_FILE;
}

static enum trs_error read_record(struct trsdos *machine, struct trs_dcb *dcb)
{
    uint8_t record[TRS_SECTOR_SIZE];

    if (dcb->next >= dcb->stream.file.size)
        return reach_end(&machine->cpu, dcb);
    enum trs_error error = trs_stream_read(&dcb->stream, dcb->next, record, 1);
    if (error)
        return error;
    unsigned length = length_of(dcb, *record);
    if ((error = trs_stream_read(&dcb->stream, dcb->next, record, length)))
        return error;
    segment_write(machine->cpu.memory, record_address(&machine->cpu, dcb), record, length);
    pass_record(dcb, length);
    return TRS_OK;
}

/* A variable record that is written becomes the last. */
static enum trs_error write_record(struct trsdos *machine, struct trs_dcb *dcb)
{
    uint8_t record[TRS_SECTOR_SIZE];
    unsigned length = length_of(dcb, *byte_at(machine, dcb->record_area));

    segment_read(machine->cpu.memory, record_address(&machine->cpu, dcb), record, length);
    enum trs_error error = trs_stream_write(&dcb->stream, dcb->next, record, length);
    if (error)
        return error;
    pass_record(dcb, length);
    return is_variable(dcb) ? trs_stream_shorten(&dcb->stream, dcb->next) : TRS_OK;
}

/* To the record that BC names. */
static enum trs_error seek(const struct trsdos *machine, struct trs_dcb *dcb)
{
    const struct trs_file *file = &dcb->stream.file;
    uint16_t bc = machine->cpu.bc;
    uint32_t number = bc == UINT16_MAX ? END_RECORD : bc;

    if (dcb->extended)
        number = *byte_at(machine, bc) << 16 | *byte_at(machine, bc + 1) << 8 |
                 *byte_at(machine, bc + 2);
    if (is_variable(dcb)) {
        if (number && number != END_RECORD)
            return TRS_NOT_FOR_VLR;
        dcb->next = number ? file->size : 0;
        return TRS_OK;
    }
    if (number == END_RECORD)
        number = dcb->current = trs_file_records(file);
    if ((uint64_t)number * trs_record_length(&file->traits) > TRS_FILE_MAX_SIZE)
        return TRS_OUTSIDE_FILE;
    dcb->next = number * trs_record_length(&file->traits);
    return TRS_OK;
}

static enum trs_error transfer(struct trsdos *machine, bool direct,
                               enum trs_error (*move)(struct trsdos *, struct trs_dcb *))
{
    struct trs_dcb *dcb;
    enum trs_error error = dcb_find(machine, &dcb);

    if (!error && direct)
        error = seek(machine, dcb);
    return error ? error : move(machine, dcb);
}

enum trs_error svc_readnx(struct trsdos *machine)
{
    return transfer(machine, false, read_record);
}

enum trs_error svc_dirrd(struct trsdos *machine)
{
    return transfer(machine, true, read_record);
}

enum trs_error svc_writnx(struct trsdos *machine)
{
    return transfer(machine, false, write_record);
}

enum trs_error svc_dirwr(struct trsdos *machine)
{
    return transfer(machine, true, write_record);
}

enum trs_error svc_rewind(struct trsdos *machine)
{
    struct trs_dcb *dcb;
    enum trs_error error = dcb_find(machine, &dcb);

    if (!error) {
        dcb->current = END_RECORD;
        dcb->next = 0;
    }
    return error;
}

enum trs_error svc_locate(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    struct trs_dcb *dcb;
    enum trs_error error = dcb_find(machine, &dcb);

    if (error || is_variable(dcb))
        return error ? error : TRS_NOT_FOR_VLR;
    const uint8_t number[] = {dcb->current >> 16, dcb->current >> 8, dcb->current};
    if (dcb->extended)
        segment_write(cpu->memory, cpu->bc, number, sizeof number);
    else
        cpu->bc = dcb->current;
    return TRS_OK;
}

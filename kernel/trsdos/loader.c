#include "kernel/trsdos/loader.h"

#include "kernel/trsdos/svc.h"

enum block_type {
    BLOCK_DATA = 1,
    BLOCK_START = 2,
    BLOCK_RETURN = 3,
    BLOCK_COMMENT = 5,
};

enum {
    ADDRESS_SIZE = 2
};

struct source {
    struct trs_stream stream;
    uint32_t offset;
};

static enum trs_error take(struct source *source, uint8_t *bytes, size_t count)
{
    source->offset += count;
    if (source->offset > source->stream.file.size)
        return TRS_NOT_A_PROGRAM;
    return trs_stream_read(&source->stream, source->offset - count, bytes, count);
}

static enum trs_error take_address(struct source *source, uint16_t *address)
{
    uint8_t bytes[ADDRESS_SIZE] = {0};
    enum trs_error error = take(source, bytes, sizeof bytes);

    *address = get16(bytes);
    return !error && *address < USER_MEMORY ? TRS_NOT_A_PROGRAM : error;
}

/* The length counts the address, and wraps: 0, 1 and 2 stand for 254, 255 and 256 bytes. */
static enum trs_error load_data(struct source *source, uint8_t length, uint8_t *memory,
                                struct loaded *loaded)
{
    unsigned count = (uint8_t)(length - ADDRESS_SIZE - 1) + 1;
    uint16_t address;
    enum trs_error error = take_address(source, &address);

    if (error || address + count > Z80_MEMORY_SIZE)
        return error ? error : TRS_LOAD_FAULT;
    if (address + count > loaded->end)
        loaded->end = address + count;
    return take(source, memory + address, count);
}

static enum trs_error load_blocks(struct source *source, uint8_t *memory, struct loaded *loaded)
{
    uint8_t header[2];
    enum trs_error error = TRS_OK;

    while (!error && !(error = take(source, header, sizeof header))) {
        loaded->starts = *header == BLOCK_START;
        if (*header == BLOCK_START || *header == BLOCK_RETURN)
            return take_address(source, &loaded->entry);
        if (*header == BLOCK_COMMENT)
            source->offset += header[1];
        else
            error = *header == BLOCK_DATA ? load_data(source, header[1], memory, loaded)
                                          : TRS_NOT_A_PROGRAM;
        process_pause(source->stream.process);
        if (source->stream.process->ending)
            return trs_error_of(FILE_ABORTED);
    }
    return error;
}

enum trs_error trs_load(struct trsdos *machine, const struct filespec *spec, struct loaded *loaded)
{
    struct source source = {0};
    struct trs_file file;
    enum trs_error error = find_closed_file(machine, spec, MAY_EXECUTE, &file);

    if (error)
        return error == TRS_NOT_FOUND ? TRS_NO_PROGRAM : error;
    if ((file.traits.flags & (TRAIT_KNOWN | TRAIT_PROGRAM)) == TRAIT_KNOWN)
        return TRS_NOT_A_PROGRAM;
    *loaded = (struct loaded){0};
    error = trs_stream_open(&source.stream, machine->process, &file, false);
    if (!error)
        error = load_blocks(&source, machine->cpu.memory, loaded);
    trs_stream_close(&source.stream);
    return error;
}

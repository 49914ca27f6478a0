/* The library commands that work on files. */
#include "kernel/trsdos/command.h"
#include "kernel/trsdos/loader.h"
#include "kernel/trsdos/svc.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DUMP_WIDTH = 16,
    PASSWORD_LENGTH = 8,
};

/* Between two lines of a long job. False if it is to stop. */
static bool carry_on(struct trsdos *machine)
{
    video_refresh(&machine->video);
    process_pause(machine->process);
    return obey_hold(machine);
}

/* Takes a mask, or a drive alone as 1 or :1, or nothing. The drive is then the current one. */
static enum trs_error read_mask(const struct trs_command *command, struct mask *mask)
{
    const char *text = command->operand_count ? *command->operands : "!";
    char whole[sizeof "!:" + TRS_COMMAND_SIZE];

    snprintf(whole, sizeof whole, "%s%s",
             isdigit((unsigned char)*text) ? "!:"
             : *text == ':'                ? "!"
                                           : "",
             text);
    enum trs_error error = mask_parse(mask, whole);
    if (mask->drive == ANY_DRIVE)
        mask->drive = command->machine->process->drive;
    return error;
}

/* System files count only with the option SYS. */
static enum trs_error for_each_file(const struct trs_command *command, const struct mask *mask,
                                    enum trs_error (*act)(const struct trs_command *,
                                                          const struct trs_file *))
{
    struct trsdos *machine = command->machine;
    struct file_name *names;
    struct trs_file file;
    size_t count;
    enum trs_error error = catalogue_list(machine->process, mask->drive, &names, &count);

    for (size_t i = 0; !error && i < count && carry_on(machine); i++) {
        if (mask_matches(mask, &names[i]) &&
            !catalogue_stat(machine->process, mask->drive, &names[i], &file) &&
            (!(file.traits.flags & TRAIT_SYSTEM) || trs_option(command, "SYS")))
            error = act(command, &file);
    }
    free(names);
    return error;
}

static enum trs_error show_entry(const struct trs_command *command, const struct trs_file *file)
{
    char line[LISTING_LENGTH];

    catalogue_describe(file, line);
    display_format(command->machine, "%s\r", line);
    return TRS_OK;
}

enum trs_error library_free(const struct trs_command *command)
{
    struct mask mask;
    uint32_t sectors;
    enum trs_error error = read_mask(command, &mask);

    if (!error &&
        !(error = catalogue_free_sectors(command->machine->process, mask.drive, &sectors)))
        display_format(command->machine, "%u FREE SECTORS ON DRIVE %d\r", sectors, mask.drive);
    return error;
}

enum trs_error library_dir(const struct trs_command *command)
{
    struct mask mask;
    enum trs_error error = read_mask(command, &mask);

    if (error)
        return error;
    display_format(command->machine,
                   "FILE NAME      CREATED  UPDATED       ATTR  TYPE LEN   RECORDS"
                   "   ALLOC     USED\r");
    error = for_each_file(command, &mask, show_entry);
    return error ? error : library_free(command);
}

static enum trs_error kill_if_agreed(const struct trs_command *command, const struct trs_file *file)
{
    char name[FILESPEC_SIZE], question[2 * FILESPEC_SIZE];

    snprintf(question, sizeof question, "KILL %s (Y/N)?",
             filespec_format(&file->ref.name, file->ref.drive, name));
    if (!trs_option(command, "ABS") && trs_command_ask(command, question) != 'Y')
        return TRS_OK;
    return kill_file(command->machine,
                     &(struct filespec){file->ref.name, BLANK_PASSWORD, file->ref.drive});
}

enum trs_error library_kill(const struct trs_command *command)
{
    struct filespec spec;
    struct mask mask;
    bool wild = strpbrk(*command->operands, "*!");
    enum trs_error error =
        wild ? read_mask(command, &mask) : filespec_parse(&spec, *command->operands);

    if (error)
        return error;
    return wild ? for_each_file(command, &mask, kill_if_agreed)
                : kill_file(command->machine, &spec);
}

enum trs_error library_rename(const struct trs_command *command)
{
    struct filespec from, to;
    enum trs_error error = filespec_parse(&from, command->operands[0]);

    if (error || (error = filespec_parse(&to, command->operands[1])))
        return error;
    return rename_trs_file(command->machine, &from, &to);
}

static enum trs_error find_operand(const struct trs_command *command, enum protection wanted,
                                   struct trs_file *file)
{
    struct filespec spec;
    enum trs_error error = filespec_parse(&spec, *command->operands);

    return error ? error : find_closed_file(command->machine, &spec, wanted, file);
}

static enum trs_error open_operand(const struct trs_command *command, struct trs_stream *stream)
{
    struct trs_file file;
    enum trs_error error = find_operand(command, MAY_READ, &file);

    return error ? error : trs_stream_open(stream, command->machine->process, &file, false);
}

static size_t piece_at(const struct trs_stream *stream, uint32_t offset, size_t most)
{
    return stream->file.size - offset < most ? stream->file.size - offset : most;
}

static enum trs_error copy_bytes(struct trs_stream *from, struct trs_stream *to)
{
    uint8_t piece[TRS_SECTOR_SIZE];
    enum trs_error error = TRS_OK;

    for (uint32_t at = 0; !error && at < from->file.size; at += sizeof piece) {
        size_t count = piece_at(from, at, sizeof piece);
        if (!(error = trs_stream_read(from, at, piece, count)))
            error = trs_stream_write(to, at, piece, count);
        process_pause(from->process);
        if (from->process->ending)
            return trs_error_of(FILE_ABORTED);
    }
    return error;
}

/* A drive alone keeps the name. Without a drive, the copy goes to the current one. */
static enum trs_error read_target(const struct trs_command *command, const struct trs_file *source,
                                  struct filespec *target)
{
    const char *text = command->operands[1];
    char name[FILESPEC_SIZE] = "", whole[FILESPEC_SIZE + TRS_COMMAND_SIZE];

    if (*text == ':' || isdigit((unsigned char)*text))
        filespec_format(&source->ref.name, ANY_DRIVE, name);
    snprintf(whole, sizeof whole, "%s%s%s", name, *name && *text != ':' ? ":" : "", text);
    enum trs_error error = filespec_parse(target, whole);
    if (error)
        return error;
    if (target->drive == ANY_DRIVE)
        target->drive = command->machine->process->drive;
    bool same =
        target->drive == source->ref.drive && file_name_matches(&target->name, &source->ref.name);
    return same || dcb_holds(command->machine, target) ? TRS_ALREADY_OPEN : TRS_OK;
}

enum trs_error library_copy(const struct trs_command *command)
{
    struct trs_stream from = {0}, to = {0};
    struct filespec target;
    enum trs_error error = open_operand(command, &from);

    if (!error)
        error = read_target(command, &from.file, &target);
    if (!error)
        error = trs_stream_create(&to, from.process, &target, from.file.traits,
                                  trs_option(command, "ABS"));
    if (!error)
        error = copy_bytes(&from, &to);
    trs_stream_close(&from);
    enum trs_error closing = trs_stream_close(&to);
    return error ? error : closing;
}

static void show_dump_line(struct trsdos *machine, uint32_t offset, const uint8_t *bytes,
                           size_t count)
{
    display_format(machine, "%06X  ", offset);
    for (size_t i = 0; i < DUMP_WIDTH; i++)
        display_format(machine, i < count ? "%02X " : "   ", bytes[i]);
    for (size_t i = 0; i < count; i++)
        display_code(machine, isprint(bytes[i]) ? bytes[i] : '.');
    display_code(machine, '\r');
}

static void show_text(struct trsdos *machine, struct text_decoder *decoder, const uint8_t *bytes,
                      size_t count)
{
    for (size_t i = 0; i < count; i++) {
        int character = text_decode(decoder, bytes[i]);
        if (character == '\n')
            display_code(machine, '\r');
        else if (character >= 0)
            display_code(machine, isprint(character) || character == '\t' ? character : '.');
    }
}

enum trs_error library_list(const struct trs_command *command)
{
    struct trsdos *machine = command->machine;
    struct trs_stream stream = {0};
    struct text_decoder decoder = {0};
    uint8_t bytes[DUMP_WIDTH] = {0};
    enum trs_error error = open_operand(command, &stream);

    for (uint32_t at = 0; !error && at < stream.file.size && carry_on(machine); at += DUMP_WIDTH) {
        size_t count = piece_at(&stream, at, DUMP_WIDTH);
        if ((error = trs_stream_read(&stream, at, bytes, count)))
            break;
        if (trs_option(command, "A"))
            show_text(machine, &decoder, bytes, count);
        else
            show_dump_line(machine, at, bytes, count);
    }
    trs_stream_close(&stream);
    return error;
}

enum trs_error library_do(const struct trs_command *command)
{
    struct trs_file file;
    enum trs_error error = find_operand(command, MAY_EXECUTE, &file);

    if (!error) {
        do_file_start(&command->machine->do_file, &file.ref, false);
        command->machine->has_do_file = true;
    }
    return error;
}

enum trs_error library_load(const struct trs_command *command)
{
    struct filespec spec;
    struct loaded loaded;
    struct trs_file file;
    enum trs_error error = find_operand(command, MAY_READ, &file);

    if (error || (error = filespec_parse(&spec, *command->operands)))
        return error;
    return trs_load(command->machine, &spec, &loaded);
}

static bool set_password(uint8_t *hash, const char *text)
{
    size_t length = 0;

    if (!text)
        return true;
    while (isalnum((unsigned char)text[length]))
        length++;
    put16(hash, trs_password_hash(text, length));
    return !text[length] && length <= PASSWORD_LENGTH;
}

static bool set_protection(uint8_t *protection, const char *text)
{
    static const char *const names[] = {
        [MAY_DO_ALL] = "FULL",     [MAY_KILL] = "KILL", [MAY_RENAME] = "RENAME",
        [MAY_WRITE] = "WRITE",     [MAY_READ] = "READ", [MAY_EXECUTE] = "EXEC",
        [MAY_DO_NOTHING] = "NONE",
    };

    for (size_t level = 0; text && level < COUNT_OF(names); level++) {
        if (names[level] && strcmp(names[level], text) == 0) {
            *protection = level;
            return true;
        }
    }
    return !text;
}

enum trs_error library_attrib(const struct trs_command *command)
{
    struct trs_file file;
    enum trs_error error = find_operand(command, MAY_DO_ALL, &file);

    if (error || !command->option_count)
        return error ? error : TRS_MISSING_ARGUMENT;
    if (!set_password(file.traits.access, trs_option(command, "ACC")) ||
        !set_password(file.traits.update, trs_option(command, "UPD")) ||
        !set_protection(&file.traits.protection, trs_option(command, "PROT")))
        return TRS_BAD_ARGUMENT;
    return catalogue_set_traits(command->machine->process, &file);
}

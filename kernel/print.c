#include "kernel/print.h"

#include "kernel/directory.h"
#include "kernel/file_io.h"
#include "kernel/rights.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <stdio.h>
#include <string.h>

#define QUOTA_USED_UP "today's print quota is used up"

enum {
    FILE_NUMBERS = 999
};

void print_reset(struct print_stream *stream)
{
    *stream = (struct print_stream){.routing = {PRINT_SPOOLED, 1, SYSTEM_DRIVE}};
}

/* A slave's processes share its print file, and take turns at it. */
static struct print_stream *enter(struct process *process)
{
    struct slave *slave = process->slave;

    while (slave->print.busy)
        process_block(process, &slave->changed, "spooler", NEVER);
    slave->print.busy = true;
    return &slave->print;
}

static void leave(struct process *process)
{
    process->slave->print.busy = false;
    wake_all(&process->slave->changed);
}

static enum file_status make_file(struct process *process, struct print_stream *stream)
{
    unsigned *number = &process->kernel->spooler.last_file_number;
    enum file_status status = FILE_EXISTS;
    char name[FILE_NAME_LENGTH + 1];

    for (unsigned tries = 0; status == FILE_EXISTS && tries < FILE_NUMBERS; tries++) {
        *number = *number % FILE_NUMBERS + 1;
        snprintf(name, sizeof name, "-PRINT-%c%03u",
                 stream->routing.unit ? '@' + stream->routing.unit : ' ', *number % 1000);
        stream->file = file_ref_of(stream->routing.drive, process->user, name);
        status = file_create(process, &stream->file);
        process_pause(process);
    }
    return status == FILE_EXISTS ? FILE_DIRECTORY_FULL : status;
}

/* These return what went wrong, or NULL. */

static const char *begin_job(struct process *process, struct print_stream *stream)
{
    const struct print_routing *routing = &stream->routing;
    bool direct = routing->mode == PRINT_DIRECT;

    if (routing->unit && !print_queue_has_room(process->kernel, process->user))
        return "too many jobs are waiting";
    if (routing->unit && !print_queue_charge(process, 1, 0))
        return QUOTA_USED_UP;
    enum file_status status = make_file(process, stream);
    if (status != FILE_OK)
        return file_status_text(status);
    stream->has_file = true;
    if (!routing->unit)
        return NULL;
    stream->queued =
        print_queue_add(process, &(struct print_job){
                                     .state = PRINT_SPOOLING,
                                     .queue = direct ? NO_QUEUE : routing->unit - 1,
                                     .printer = direct ? routing->unit - 1 : NO_PRINTER,
                                     .drive = stream->file.drive,
                                     .file = stream->file.name,
                                     .delete_after = true,
                                     .user = stream->file.name.user,
                                 });
    process_await_database(process);
    return NULL;
}

static const char *write_record(struct process *process, struct print_stream *stream)
{
    struct open_file *file;

    if (stream->queued && !print_queue_charge(process, 0, stream->length))
        return QUOTA_USED_UP;
    memset(stream->record + stream->length, END_OF_TEXT, RECORD_SIZE - stream->length);
    drive_await_patiently(process, stream->file.drive);
    enum file_status status = file_use(process, &stream->file, &file);
    if (status == FILE_OK)
        status = file_write(file, stream->records, 1, stream->record);
    if (status != FILE_OK)
        return file_status_text(status);
    if (stream->queued)
        stream->queued->job.bytes += stream->length;
    stream->records++;
    stream->length = 0;
    return NULL;
}

static void close_job(struct process *process, struct print_stream *stream, const char *fault)
{
    struct queued_job *queued = stream->queued;

    stream->has_file = false;
    stream->queued = NULL;
    stream->records = stream->length = 0;
    if (queued) {
        print_queue_set_state(process->kernel, queued, fault ? PRINT_FAILED : PRINT_QUEUED, fault);
        print_queue_commit(process);
    }
}

static void ask_about(struct process *process, const char *fault)
{
    process->slave->print.echo = false;
    console_fresh_line(process);
    console_print(process, "Spooler Error, %s [Ignore, Abort] ", fault);
    if (console_choose(process, "IA") == 'I')
        print_turn_off(process);
    else
        process_end(process, ENDING_ABORT_ASKED);
}

static const char *spool(struct process *process, struct print_stream *stream, uint8_t byte)
{
    const char *fault = stream->has_file ? NULL : begin_job(process, stream);

    if (!fault)
        stream->record[stream->length++] = byte;
    if (!fault && stream->length == RECORD_SIZE)
        fault = write_record(process, stream);
    if (fault)
        close_job(process, stream, fault);
    return fault;
}

const char *print_try_byte(struct process *process, uint8_t byte)
{
    const struct print_routing *routing = &process->slave->print.routing;

    if (routing->mode == PRINT_TO_CONSOLE) {
        console_write_raw(process, byte);
        return NULL;
    }
    struct print_stream *stream = enter(process);
    bool discarded =
        (routing->mode == PRINT_DIRECT && !routing->unit) || process->rights == RIGHTS_NONE;
    const char *fault = discarded ? NULL : spool(process, stream, byte);
    leave(process);
    polling_reset(&process->polling);
    return fault;
}

bool print_byte(struct process *process, uint8_t byte)
{
    const char *fault = print_try_byte(process, byte);

    if (fault && !process->ending)
        ask_about(process, fault);
    return !process->ending;
}

void print_end_job(struct process *process)
{
    struct print_stream *stream = enter(process);
    const char *fault = stream->length ? write_record(process, stream) : NULL;
    char message[96];

    stream->end_due = false;
    close_job(process, stream, fault);
    leave(process);
    if (fault) {
        snprintf(message, sizeof message, "\r\nSpooler Error, %s: job not queued\r\n", fault);
        console_interject(&process->slave->console, message);
        process->slave->failed = true;
    }
}

void print_set_routing(struct process *process, struct print_routing routing)
{
    print_end_job(process);
    process->slave->print.routing = routing;
}

void print_turn_off(struct process *process)
{
    print_set_routing(process,
                      (struct print_routing){PRINT_DIRECT, 0, process->slave->print.routing.drive});
}

bool print_queue_file(struct process *process, const struct file_ref *ref, unsigned queue,
                      bool delete_after)
{
    struct file_ref found;
    struct file_info info;

    if (queue >= PRINT_QUEUE_COUNT || file_find(process, ref, &found, &info) != FILE_OK ||
        info.attributes & ATTRIBUTE_FIFO || is_batch_file(&found))
        return false;
    if (delete_after && (!rights_reach_library(process, found.name.user) ||
                         rights_reserved(process, &found, info.attributes)))
        return false;
    int64_t bytes = (int64_t)info.records * RECORD_SIZE;
    /* The de-spooler reads the file with the rights of the job's user number. */
    unsigned user =
        rights_reach_library(process, found.name.user) ? found.name.user : process->user;
    if (!print_queue_has_room(process->kernel, user) || !print_queue_charge(process, 1, bytes))
        return false;
    print_queue_add(process, &(struct print_job){
                                 .state = PRINT_QUEUED,
                                 .queue = (int)queue,
                                 .drive = found.drive,
                                 .file = found.name,
                                 .delete_after = delete_after,
                                 .is_text = true,
                                 .bytes = bytes,
                                 .user = user,
                             });
    print_queue_commit(process);
    return true;
}

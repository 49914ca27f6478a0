#include "kernel/directory.h"
#include "kernel/fifo.h"
#include "kernel/file_io.h"
#include "kernel/turbodos/fcb.h"
#include "kernel/turbodos/functions.h"

#include <stdlib.h>
#include <string.h>

static bool finish(struct call *call, const struct fcb *fcb, enum file_status status)
{
    call_return_success(call, status == FILE_OK);
    return call_check(call, status, &fcb->ref);
}

static enum open_mode mode_asked(const struct process *process, unsigned attributes)
{
    switch (attributes & (INTERFACE_F5 | INTERFACE_F6)) {
    case INTERFACE_F5:
        return OPEN_SHARED;
    case INTERFACE_F6:
        return OPEN_READ_ONLY;
    case INTERFACE_F5 | INTERFACE_F6:
        return process->compat & COMPAT_PERMISSIVE ? OPEN_EXCLUSIVE : OPEN_READ_ONLY;
    default:
        return open_mode_default(process);
    }
}

/* As in CP/M, an open with wild cards takes the first file that matches. */
static void resolve_wild_cards(struct process *process, struct file_ref *ref)
{
    struct file_name *names;
    size_t count;

    if (!memchr(ref->name.text, '?', FILE_NAME_LENGTH))
        return;
    if (file_list(process, ref, &names, &count) == FILE_OK && count)
        ref->name = *names;
    free(names);
}

/* Programs find a file's end by opening one extent after another. */
static enum file_status find_extent(struct process *process, const struct fcb *fcb)
{
    struct file_ref found;
    struct file_info info;

    if (!fcb_extent(fcb))
        return FILE_OK;
    enum file_status status = file_find(process, &fcb->ref, &found, &info);
    if (status == FILE_OK && fcb_extent(fcb) * EXTENT_RECORDS >= info.records)
        return FILE_NOT_FOUND;
    return status;
}

void c_open_file(struct call *call)
{
    struct process *process = call->process;
    struct open_file *file;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    fcb.bytes[FCB_S2] = 0;
    if (fcb.bytes[FCB_EXTENT] == '?')
        fcb.bytes[FCB_EXTENT] = 0;
    resolve_wild_cards(process, &fcb.ref);
    enum open_mode mode = call->mode ? call->mode : mode_asked(process, fcb.attributes);
    if (finish(call, &fcb, find_extent(process, &fcb)) &&
        finish(call, &fcb, file_open(process, &fcb.ref, mode, &file)))
        fcb_describe(&fcb, &fcb.ref.name, &file->shared->info);
}

void c_make_file(struct call *call)
{
    struct process *process = call->process;
    struct open_file *file;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    fcb.bytes[FCB_S2] = 0;
    enum open_mode mode = mode_asked(process, fcb.attributes & INTERFACE_F5);
    enum file_status status = file_make(process, &fcb.ref, mode, &file);
    /* Programs from CP/M 1.4's day make each further extent themselves. */
    if (status == FILE_EXISTS && fcb_extent(&fcb) && find_extent(process, &fcb) == FILE_NOT_FOUND)
        status = file_open(process, &fcb.ref, mode, &file);
    if (finish(call, &fcb, status))
        fcb_describe(&fcb, &fcb.ref.name, &file->shared->info);
}

void c_close_file(struct call *call)
{
    struct open_file *file;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    enum file_status status = file_use(call->process, &fcb.ref, &file);
    /* If another has it exclusively, this process has nothing to close. */
    if (status == FILE_IN_USE || !finish(call, &fcb, status))
        return;
    if (!file_is_fifo(file))
        finish(call, &fcb, file_shorten(file, fcb_size_asked(&fcb, file->shared->info.records)));
    if (!(fcb.attributes & INTERFACE_F5))
        file_close(file);
}

void c_delete_file(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    if (!(fcb.attributes & INTERFACE_F5))
        finish(call, &fcb, file_delete(call->process, &fcb.ref));
}

void c_rename_file(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    struct file_name new_name = fcb_name_at(&fcb, FCB_NEW_NAME);
    finish(call, &fcb, file_rename(call->process, &fcb.ref, &new_name));
}

void c_set_file_attributes(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    int last_record_bytes = fcb.attributes & INTERFACE_F6 ? fcb.bytes[FCB_CURRENT_RECORD] : -1;
    finish(call, &fcb,
           file_set_attributes(call->process, &fcb.ref, fcb.attributes, last_record_bytes));
}

void c_compute_file_size(struct call *call)
{
    struct file_ref found;
    struct file_info info;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    bool exists = finish(call, &fcb, file_find(call->process, &fcb.ref, &found, &info));
    fcb_set_random_record(&fcb, exists ? info.records : 0);
}

void c_search_for_next(struct call *call)
{
    struct file_ref pattern = call->process->search.pattern;
    uint8_t record[RECORD_SIZE];

    memset(record, ENTRY_UNUSED, sizeof record);
    bool found = call_check(call, search_next(call->process, record), &pattern);
    if (found)
        segment_write(call->guest->dma_segment, call->guest->dma, record, sizeof record);
    call_return_success(call, found);
}

void c_search_for_first(struct call *call)
{
    enum file_status status;
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    fcb.bytes[FCB_S2] = 0;
    if (fcb.bytes[FCB_DRIVE] == '?')
        status = search_begin_everything(call->process, fcb.ref.drive);
    else
        status = search_begin(call->process, &fcb.ref,
                              fcb.bytes[FCB_EXTENT] == '?' ? ANY_EXTENT : (int)fcb_extent(&fcb));
    if (finish(call, &fcb, status))
        c_search_for_next(call);
}

void c_parse_filename(struct call *call)
{
    uint16_t start = segment_word(call->segment, call->in.de);
    char text[256] = {0};
    struct file_spec spec;

    segment_read(call->segment, start, text, sizeof text - 1);
    const char *end = file_spec_parse(&spec, text);
    fcb_from_spec(call->segment, segment_word(call->segment, call->in.de + 2), &spec);
    call->out.de = start + (end - text);
    if (!spec.valid)
        call_return(call, UINT16_MAX);
    else if (*end && *end != '\r')
        call_return(call, call->out.de);
}

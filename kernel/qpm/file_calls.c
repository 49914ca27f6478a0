/*
 * QP/M's files: the search of the default user and drive, and the errors that end a program.
 *
 * An FCB that the search has opened is tagged in S1, with the default drive plus one in the high
 * half and the default user plus one in the low; a half that is 0 leaves the FCB's own. A tag only
 * says where to ask, and the file services decide there as they do anywhere.
 */
#include "kernel/directory.h"
#include "kernel/drive.h"
#include "kernel/qpm/functions.h"
#include "kernel/slave_state.h"

#include <stdlib.h>

enum {
    LAST_DEFAULT = 14,
    DISABLED = 0xff,
    TAG_DRIVE_SHIFT = 4,
    TAG_USER_MASK = 0x0f,
    RANDOM_RECORD_MAX = 0xffff,
    CODE_PAST_END_OF_DISK = 6,
};

static void set_get_default(struct call *call, uint8_t *value)
{
    uint8_t asked = low_byte(call->in.de);

    if (asked == INTERROGATE)
        call_return(call, *value);
    else
        *value = asked <= LAST_DEFAULT ? asked : DISABLED;
}

void q_set_get_default_drive(struct call *call)
{
    set_get_default(call, &call->process->slave->logon.default_drive);
}

void q_set_get_default_user(struct call *call)
{
    set_get_default(call, &call->process->slave->logon.default_user);
}

static struct file_ref place_tagged(struct file_ref ref, uint8_t tag)
{
    if (tag >> TAG_DRIVE_SHIFT)
        ref.drive = (tag >> TAG_DRIVE_SHIFT) - 1;
    if (tag & TAG_USER_MASK)
        ref.name.user = (tag & TAG_USER_MASK) - 1;
    return ref;
}

/* Programs scribble on S1, so only a tag that this one has been given counts. */
static bool fetch_tagged(struct fcb *fcb, const struct call *call)
{
    fcb_fetch(fcb, call);
    if (!qpm_of(call)->tag_given[fcb->bytes[FCB_S1]])
        return false;
    fcb->ref = place_tagged(fcb->ref, fcb->bytes[FCB_S1]);
    return true;
}

static void pass_on(struct call *call, const struct file_ref *ref, handler *function)
{
    call->elsewhere = ref;
    function(call);
    call->elsewhere = NULL;
}

/* Whether the library has a file that matches, with all of these attributes. */
static bool library_has(struct process *process, const struct file_ref *pattern,
                        unsigned attributes)
{
    struct file_name *names;
    struct file_ref found;
    struct file_info info;
    size_t count;
    bool has = false;

    file_list(process, pattern, &names, &count);
    for (size_t i = 0; i < count && !has; i++) {
        has = file_find(process, &(struct file_ref){pattern->drive, names[i]}, &found, &info) ==
                  FILE_OK &&
              (info.attributes & attributes) == attributes;
        process_pause(process);
    }
    free(names);
    return has;
}

/* True if that settles the call. */
static bool open_tagged(struct call *call, struct fcb *fcb, uint8_t tag)
{
    struct file_ref ref = place_tagged(fcb->ref, tag);

    if (file_ref_equal(&ref, &fcb->ref) || !kernel_volume(call->process->kernel, ref.drive))
        return false;
    call->mode = OPEN_READ_ONLY;
    pass_on(call, &ref, c_open_file);
    call->mode = OPEN_NONE;
    if (call->out.a)
        return call->fault != FILE_OK;
    fcb_set(fcb, FCB_S1, tag);
    qpm_of(call)->tag_given[tag] = true;
    return true;
}

static bool open_by_default(struct call *call, struct fcb *fcb)
{
    const struct logon *logon = &call->process->slave->logon;
    uint8_t user_tag = logon->default_user == DISABLED ? 0 : logon->default_user + 1;

    if (!kernel_volume(call->process->kernel, fcb->ref.drive) ||
        library_has(call->process, &fcb->ref, 0))
        return false;
    return open_tagged(call, fcb, user_tag) ||
           (logon->default_drive != DISABLED && logon->default_drive != fcb->ref.drive &&
            open_tagged(call, fcb, (logon->default_drive + 1) << TAG_DRIVE_SHIFT | user_tag));
}

void q_open_file(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    fcb_set(&fcb, FCB_S1, 0);
    if (stamp_file_named(call->process, &fcb))
        stamp_file_open(&qpm_of(call)->stamp_file, call, &fcb);
    else if (!open_by_default(call, &fcb))
        c_open_file(call);
}

void q_close_file(struct call *call)
{
    struct process *process = call->process;
    struct open_file *file;
    struct fcb fcb;

    if (fetch_tagged(&fcb, call)) {
        if (file_use(process, &fcb.ref, &file) == FILE_OK)
            file_close(file);
        call_return_success(call,
                            fcb.ref.drive == process->drive && fcb.ref.name.user == process->user);
    } else if (!stamp_file_named(process, &fcb)) {
        c_close_file(call);
    }
}

void q_read_sequential(struct call *call)
{
    struct fcb fcb;

    fetch_tagged(&fcb, call);
    if (stamp_file_named(call->process, &fcb))
        stamp_file_read(&qpm_of(call)->stamp_file, call, &fcb, fcb_position(&fcb), 1);
    else
        pass_on(call, &fcb.ref, c_read_sequential);
}

void q_read_random(struct call *call)
{
    struct fcb fcb;

    fetch_tagged(&fcb, call);
    if (fcb_random_record(&fcb) > RANDOM_RECORD_MAX)
        call_return(call, CODE_PAST_END_OF_DISK);
    else if (stamp_file_named(call->process, &fcb))
        stamp_file_read(&qpm_of(call)->stamp_file, call, &fcb, fcb_random_record(&fcb), 0);
    else
        pass_on(call, &fcb.ref, c_read_random);
}

void q_compute_file_size(struct call *call)
{
    struct fcb fcb;

    fetch_tagged(&fcb, call);
    if (stamp_file_named(call->process, &fcb))
        fcb_set_random_record(&fcb, STAMP_FILE_RECORDS);
    else
        pass_on(call, &fcb.ref, c_compute_file_size);
}

static void qdos_error(struct process *process, unsigned drive, const char *what)
{
    console_fresh_line(process);
    console_print(process, "QDOS error on %c: %s\n", 'A' + drive, what);
    process_end(process, ENDING_ABORT);
}

/* Makes a change. If it fails because the drive or the file is read-only, the program ends. */
static void change(struct call *call, handler *function, bool file_matters)
{
    struct process *process = call->process;
    struct fcb fcb;

    /* First, since another process may rewrite the FCB while the function waits. */
    fcb_fetch(&fcb, call);
    function(call);
    if (!call->out.a || call->fault != FILE_OK || process->ending)
        return;
    if (drive_protected(process, fcb.ref.drive))
        qdos_error(process, fcb.ref.drive, "R/O");
    else if (file_matters && library_has(process, &fcb.ref, ATTRIBUTE_READ_ONLY))
        qdos_error(process, fcb.ref.drive, "File R/O");
}

static void write_record(struct call *call, handler *function)
{
    struct fcb fcb;

    if (fetch_tagged(&fcb, call) || stamp_file_named(call->process, &fcb))
        qdos_error(call->process, fcb.ref.drive, "File R/O");
    else
        change(call, function, true);
}

void q_write_sequential(struct call *call)
{
    write_record(call, c_write_sequential);
}

void q_write_random(struct call *call)
{
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    if (fcb_random_record(&fcb) > RANDOM_RECORD_MAX)
        call_return(call, CODE_PAST_END_OF_DISK);
    else
        write_record(call, c_write_random);
}

void q_delete_file(struct call *call)
{
    change(call, c_delete_file, true);
}

void q_rename_file(struct call *call)
{
    change(call, c_rename_file, true);
}

void q_make_file(struct call *call)
{
    change(call, c_make_file, false);
}

void q_set_file_attributes(struct call *call)
{
    change(call, c_set_file_attributes, false);
}

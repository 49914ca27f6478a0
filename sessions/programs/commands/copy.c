/* COPY: copies files, with their attributes and exact lengths. */
#include "sessions/programs/commands/copy_disks.h"
#include "sessions/programs/commands/copy_records.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/each_file.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"COPY source [destination] [;Y|N] [;ABCEX] [;Suser] [;Duser]",
                                     1, 2, "Y|NABCEXS#D#"};

static bool copy_whole(struct selection *selection)
{
    struct file *file = &selection->file;

    if (!open_source(selection))
        return false;
    selection->target.last_bytes = file->last_bytes;
    bool copied = draft_open(&selection->target) && copy_records(selection, 0, file_size(file));
    file_close(file);
    return copied && draft_commit();
}

static bool copy_contents(struct selection *selection)
{
    uint16_t return_code = cpm_call(C_RETURN_CODE, UINT16_MAX);

    if (option(selection->request, 'B'))
        return copy_sections(selection);
    while (!copy_whole(selection)) {
        if (!option(selection->request, 'C') || !draft_lacked_room() ||
            !change_full_disk(selection))
            return false;
        cpm_call(C_RETURN_CODE, return_code);
        if (option(selection->request, 'X') && file_find(&selection->target))
            return fail("%s exists on this disk", file_text(&selection->target));
    }
    return true;
}

/* A global file of user 0 may be copied to the same name under another user, but not moved. */
static bool is_own_target(struct selection *selection)
{
    struct file *file = &selection->file;
    const struct file *target = &selection->target;

    return file->drive == target->drive && file->user == target->user &&
           file_name_compare(file->name, target->name) == 0 &&
           (option(selection->request, 'E') || file_find(file));
}

static void copy_file(struct selection *selection)
{
    struct file *file = &selection->file;

    if (is_own_target(selection)) {
        fail("Cannot copy %s to itself", file_text(file));
        return;
    }
    if (!copy_contents(selection))
        return;
    print("%s copied to %s\n", file_text(file), file_text(&selection->target));
    if (option(selection->request, 'E')) {
        if (file_delete(file))
            print("%s deleted\n", file_text(file));
    } else if (option(selection->request, 'A')) {
        file_mark(file, ATTRIBUTE_ARCHIVED, true);
        file_store_attributes(file);
    }
}

static bool passes_over(struct selection *selection)
{
    if (option(selection->request, 'A') && file_has(&selection->file, ATTRIBUTE_ARCHIVED))
        return true;
    if (!option(selection->request, 'X') || !file_find(&selection->target))
        return false;
    print("%s not copied: %s exists\n", file_text(&selection->file), file_text(&selection->target));
    return true;
}

static bool apply_user(struct request *request, char letter, struct file *file)
{
    if (option(request, letter))
        file->user = option_number(request, letter);
    return may_be_user(file->user);
}

static void copy(struct request *request)
{
    static const struct file_task task = {"copy", true, passes_over, copy_file};

    if (apply_user(request, 'S', &request->files[0]) &&
        apply_user(request, 'D', &request->files[1]) && can_change_disks(request))
        each_file(request, &task);
}

int main(void)
{
    request_serve(&syntax, copy);
    return 0;
}

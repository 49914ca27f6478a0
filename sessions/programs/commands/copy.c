/* COPY: copies files, with their attributes and exact lengths. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/each_file.h"
#include "sessions/programs/lib/system.h"

enum {
    UNWRITTEN_RECORD = 1,
    UNWRITTEN_EXTENT = 4
};

static const struct syntax syntax = {"COPY source [destination] [;Y|N] [;AEX] [;Suser] [;Duser]", 1,
                                     2, "Y|NAEXS#D#"};

static bool copy_records(struct file *file, uint8_t *buffer)
{
    size_t room = (size_t)(FREE_MEMORY_END - buffer) / RECORD_SIZE;
    uint8_t step = room < TRANSFER_MAX ? room : TRANSFER_MAX;
    uint32_t size = file_size(file);

    for (uint32_t done = 0; done < size;) {
        uint8_t count = size - done < step ? size - done : step;

        file->random = done;
        uint8_t result = file_transfer(C_READ_RANDOM, file, buffer, count);
        if (result != 0 && result != UNWRITTEN_RECORD && result != UNWRITTEN_EXTENT) {
            draft_abandon();
            return fail("Unable to read source file %s", file_text(file));
        }
        if (result != 0 && count > 1) {
            step = 1; /* The file has holes: find them a record at a time. */
            continue;
        }
        if (!draft_write(result == 0 ? buffer : NULL, count))
            return false;
        done += count;
    }
    return true;
}

static bool copy_contents(struct selection *selection)
{
    struct file *file = &selection->file;
    struct file *target = &selection->target;

    if (!file_open_input(file))
        return false;
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        file_mark(target, i, file_has(file, i));
    target->last_bytes = file->last_bytes;
    bool copied = draft_open(target) && copy_records(file, selection->spare);
    file_close(file);
    return copied && draft_commit();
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
        apply_user(request, 'D', &request->files[1]))
        each_file(request, &task);
}

int main(void)
{
    request_serve(&syntax, copy);
    return 0;
}

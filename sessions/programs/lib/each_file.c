#include "sessions/programs/lib/each_file.h"

#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/directory.h"
#include "sessions/programs/lib/prompt.h"

static struct selection selection;

static void select_file(uint16_t index)
{
    const struct file *patterns = selection.request->files;
    uint8_t *name = selection.target.name;

    file_init_beside(&selection.file, &patterns[0], directory_name(index));
    file_init_beside(&selection.target, &patterns[1], patterns[1].name);
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++) {
        if (name[i] == '?')
            name[i] = selection.file.name[i] & NAME_BITS;
    }
}

/* A search finds no global file of user 0, but its exact name opens it. */
static bool list_files(struct file *pattern, uint16_t *count)
{
    if (!directory_read(pattern, count))
        return false;
    if (*count)
        return true;
    if (file_is_wild(pattern))
        return fail("%s not found", file_text(pattern));
    if (!file_open_input(pattern))
        return false;
    file_close(pattern);
    memcpy(directory_name(0), pattern->name, FILE_NAME_LENGTH);
    *count = 1;
    return true;
}

/* Leaves the targets' names in the list. */
static bool targets_differ(uint16_t count)
{
    for (uint16_t i = 0; i < count; i++) {
        select_file(i);
        memcpy(directory_name(i), selection.target.name, FILE_NAME_LENGTH);
    }
    directory_sort(count);
    for (uint16_t i = 1; i < count; i++) {
        if (file_name_compare(directory_name(i - 1), directory_name(i)) == 0) {
            memcpy(selection.target.name, directory_name(i), FILE_NAME_LENGTH);
            return fail("Nothing done: more than one file would become %s",
                        file_text(&selection.target));
        }
    }
    return true;
}

static bool wants_confirmation(const struct request *request)
{
    if (option(request, 'Y'))
        return true;
    return !option(request, 'N') && file_is_wild(&request->files[0]) &&
           ask_yes("Ambiguous filename: confirm individual files (y/n)? ");
}

static bool confirmed(const struct file_task *task)
{
    print("OK to %s %s", task->verb, file_text(&selection.file));
    if (task->has_target)
        print(" to %s", file_text(&selection.target));
    return ask_yes(" (y/n)? ");
}

static void widen_if_blank(struct file *file)
{
    if (file_is_blank(file))
        memset(file->name, '?', FILE_NAME_LENGTH);
}

void each_file(struct request *request, const struct file_task *task)
{
    struct file *pattern = &request->files[0];
    uint16_t count = 0;

    selection.request = request;
    widen_if_blank(pattern);
    widen_if_blank(&request->files[1]);
    bool confirms = task->verb && wants_confirmation(request);
    if (!list_files(pattern, &count))
        return;
    if (task->has_target && !confirms && count > 1 &&
        !(targets_differ(count) && list_files(pattern, &count)))
        return;
    selection.spare = directory_name(count);
    for (uint16_t i = 0; i < count; i++) {
        select_file(i);
        if (task->passes_over && task->passes_over(&selection))
            continue;
        if (!confirms || confirmed(task))
            task->act(&selection);
    }
}

#include "kernel/commands.h"

#include "kernel/batch.h"
#include "kernel/do_file.h"
#include "kernel/open_file.h"
#include "kernel/slave_state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum {
    DEPTH_MAX = 64
};

struct command_source {
    struct command_source *below;
    enum source_kind kind;
    struct do_file file;
    bool echo_next, echo_rest;
    const struct guest_system *system;
    const char *next;
    char line[];
};

static struct command_source *push(struct process *process, enum source_kind kind, size_t length)
{
    struct slave *slave = process->slave;
    unsigned depth = 0;

    for (const struct command_source *source = slave->sources; source; source = source->below)
        depth++;
    if (depth == DEPTH_MAX || process->rights == RIGHTS_NONE)
        return NULL;
    struct command_source *source = allocate(sizeof *source + length + 1);
    source->kind = kind;
    source->below = slave->sources;
    slave->sources = source;
    return source;
}

static void pop(struct command_source **link)
{
    struct command_source *source = *link;

    *link = source->below;
    free(source);
}

bool commands_push_line(struct process *process, const char *text, size_t length, enum echo echo)
{
    struct command_source *source = push(process, SOURCE_LINE, length);

    if (!source)
        return false;
    memcpy(source->line, text, length);
    source->line[strcspn(source->line, "\r\n")] = '\0';
    source->echo_rest = echo != ECHO_NONE && *source->line != COMMAND_SEPARATOR;
    source->echo_next = source->echo_rest && echo == ECHO_ALL;
    source->next = source->line;
    return true;
}

bool commands_push_under(struct process *process, const char *text,
                         const struct guest_system *system)
{
    if (!commands_push_line(process, text, strlen(text), ECHO_NONE))
        return false;
    process->slave->sources->system = system;
    return true;
}

static struct command_source **topmost_do_file(struct slave *slave)
{
    struct command_source **link = &slave->sources;

    while (*link && (*link)->kind != SOURCE_DO_FILE)
        link = &(*link)->below;
    return link;
}

/*
 * Reads on in the topmost do-file, and drops it if it has ended. Reading may wait, and the stack
 * change meanwhile, so it is done on a copy.
 */
static void refill_topmost(struct process *process)
{
    struct do_file copy = (*topmost_do_file(process->slave))->file;

    do_file_refill(process, &copy);
    struct command_source **link = topmost_do_file(process->slave);
    if (!*link || !file_ref_equal(&(*link)->file.ref, &copy.ref) || process->ending)
        return;
    (*link)->file = copy;
    if (copy.ended && !do_file_ready(&copy))
        pop(link);
}

static bool is_drained_do_file(const struct command_source *source)
{
    return source && source->kind == SOURCE_DO_FILE && !do_file_ready(&source->file);
}

enum file_status commands_push_do_file(struct process *process, const struct file_ref *ref)
{
    struct slave *slave = process->slave;
    struct file_ref found;
    struct file_info info;
    enum file_status status = file_find(process, ref, &found, &info);

    if (status != FILE_OK)
        return status;
    if (is_batch_file(&found))
        return FILE_IN_USE;
    /* A do-file that ends by starting another must not deepen the stack. */
    if (is_drained_do_file(slave->sources) && !slave->sources->file.is_fifo)
        refill_topmost(process);
    struct command_source *source = push(process, SOURCE_DO_FILE, 0);
    if (!source)
        return FILE_DIRECTORY_FULL;
    do_file_start(&source->file, ref, info.attributes & ATTRIBUTE_FIFO);
    return FILE_OK;
}

void commands_cancel(struct slave *slave, enum source_kind kinds)
{
    for (struct command_source **link = &slave->sources; *link;) {
        if ((*link)->kind & kinds)
            pop(link);
        else
            link = &(*link)->below;
    }
}

bool commands_pending(struct process *process)
{
    struct slave *slave = process->slave;

    while (is_drained_do_file(slave->sources) && !process->ending)
        refill_topmost(process);
    return slave->sources != NULL;
}

bool commands_take(struct slave *slave, char command[COMMAND_LINE_MAX + 1], bool *echo,
                   const struct guest_system **system)
{
    struct command_source *source = slave->sources;

    if (!source || source->kind != SOURCE_LINE)
        return false;
    const char *start = source->next + strspn(source->next, " \t");
    const char *end = strchrnul(start, COMMAND_SEPARATOR);
    size_t length = end - start < COMMAND_LINE_MAX ? end - start : COMMAND_LINE_MAX;
    memcpy(command, start, length);
    command[length] = '\0';
    *system = source->system;
    *echo = source->echo_next && length;
    source->echo_next = source->echo_rest;
    source->next = end + 1;
    if (!*end)
        pop(&slave->sources);
    return true;
}

bool commands_in_do_file(const struct slave *slave)
{
    for (const struct command_source *source = slave->sources; source; source = source->below) {
        if (source->kind == SOURCE_DO_FILE)
            return true;
    }
    return false;
}

int commands_read_do_file(struct process *process)
{
    struct command_source *source;

    while (is_drained_do_file(source = *topmost_do_file(process->slave))) {
        if (process->ending)
            return DO_FILE_NONE;
        refill_topmost(process);
    }
    return source ? do_file_take(&source->file) : DO_FILE_NONE;
}

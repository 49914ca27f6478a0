/* QUEUE: puts files on a print queue. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/each_file.h"
#include "sessions/programs/lib/printing.h"

enum {
    DELETE_AFTER = 0x80
};

static const struct syntax syntax = {"QUEUE file [;Y|N] [;S|D] [;Q=queue]", 1, 1, "Y|NS|DQ="};
static uint8_t queue;

static void queue_file(struct selection *selection)
{
    struct file *file = &selection->file;
    uint8_t deletes = option(selection->request, 'D') ? DELETE_AFTER : 0;
    struct registers registers = {0, (uintptr_t)file, PAIR(queue, file->user | deletes)};

    if (file_has(file, ATTRIBUTE_FIFO))
        fail("Cannot queue %s: it is a FIFO (TYPE ;L prints one)", file_text(file));
    else if (deletes && (!file_find(file) || file_has(file, ATTRIBUTE_READ_ONLY)))
        file_refused("print and delete", file);
    else if (turbodos_call(T_QUEUE_FILE, &registers) == CALL_FAILED)
        fail("Cannot queue %s: too much is waiting to print, or the file is the system's",
             file_text(file));
    else
        print("%s queued\n", file_text(file));
}

static bool choose_queue(const struct request *request)
{
    struct routing routing;

    if (option(request, 'Q')) {
        queue = option_number(request, 'Q');
        return true;
    }
    routing_get(&routing);
    if (routing.mode != PRINT_SPOOLED || !routing.unit)
        return fail("There is no current queue: name one, as in ;Q=A");
    queue = routing.unit - 1;
    return true;
}

static void queue_files(struct request *request)
{
    static const struct file_task task = {"queue", false, NULL, queue_file};

    if (choose_queue(request))
        each_file(request, &task);
}

int main(void)
{
    request_serve(&syntax, queue_files);
    return 0;
}

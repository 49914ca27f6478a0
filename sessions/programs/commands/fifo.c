/* FIFO: describes a FIFO, or creates one. */
#include "sessions/programs/lib/fifo.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/request.h"
#include "sessions/programs/lib/scan.h"

static const struct syntax syntax = {"FIFO file", 1, 1, ""};
static struct fifo_header header;

static bool describe(struct file *file)
{
    if (!fifo_open(file))
        return false;
    file->random = 0;
    if (file_transfer(C_READ_RANDOM, file, &header, 1) != 0)
        return fail("Cannot read the header of %s", file_text(file));
    print("FIFO is %s resident\n", header.on_disk ? "Disk" : "RAM");
    print("Processing is %ssuspended on FIFO empty or full\n", header.suspends ? "" : "not ");
    print("Maximum number of records: %u\n", header.capacity);
    print("Current number of records: %u\n", header.count);
    return true;
}

static bool create(struct file *file)
{
    uint16_t limit = RAM_FIFO_MAX;

    print("FIFO file not found, creating new file\n");
    if (!ask_either("Enter FIFO type (Ram/Disk): ", "RAM", "DISK")) {
        header.on_disk = FIFO_YES;
        limit = UINT16_MAX;
    }
    if (ask_yes("Suspend processing on FIFO empty or full (Y/N): "))
        header.suspends = FIFO_YES;
    do
        print("Enter maximum number of records (1-%u): ", limit);
    while (!parse_number(ask(""), 1, limit, &header.capacity));
    file_mark(file, ATTRIBUTE_FIFO, true);
    if (!draft_open(file) || !draft_write(&header, 1) || !draft_commit())
        return false;
    print("FIFO file created\n");
    return true;
}

int main(void)
{
    struct file *file = &request_from_tail(&syntax)->files[0];

    if (!file_is_single(file))
        return 1;
    return !(file_call(C_FILE_SIZE, file) == CALL_FAILED ? create(file) : describe(file));
}

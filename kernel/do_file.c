#include "kernel/do_file.h"

#include "kernel/fifo.h"
#include "kernel/file_io.h"
#include "kernel/process.h"

void do_file_start(struct do_file *file, const struct file_ref *ref, bool is_fifo)
{
    *file = (struct do_file){.ref = *ref, .is_fifo = is_fifo};
}

bool do_file_ready(const struct do_file *file)
{
    return file->taken < file->length;
}

uint8_t do_file_take(struct do_file *file)
{
    return file->text[file->taken++];
}

static bool read_record(struct process *process, struct do_file *file, uint8_t *record)
{
    struct open_file *handle;
    uint32_t count = 1;

    if (file_use(process, &file->ref, &handle) != FILE_OK || file_is_fifo(handle) != file->is_fifo)
        return false;
    if (file->is_fifo)
        return fifo_read(handle, 1, record, FIFO_AS_HEADER_SAYS) == FILE_OK;
    return file_read(handle, file->next_record++, &count, record) == FILE_OK;
}

/* False at the end of the text. */
static bool decode(struct do_file *file, const uint8_t *record)
{
    for (unsigned i = 0; i < RECORD_SIZE; i++) {
        int character = text_decode(&file->decoder, record[i]);
        if (character == TEXT_END)
            return false;
        if (character == TEXT_MORE || !character)
            continue;
        file->mid_line = character != '\n';
        file->text[file->length++] = file->mid_line ? character : '\r';
    }
    return true;
}

void do_file_refill(struct process *process, struct do_file *file)
{
    file->length = file->taken = 0;
    while (!file->length && !file->ended && !process->ending) {
        uint8_t record[RECORD_SIZE];
        bool found = read_record(process, file, record);
        if (found && decode(file, record)) {
            process_pause(process);
            continue;
        }
        if (file->mid_line)
            file->text[file->length++] = '\r';
        /* In a FIFO, CTRL-Z ends only one message. */
        file->ended = !found || !file->is_fifo;
        file->decoder = (struct text_decoder){0};
        file->mid_line = false;
    }
}

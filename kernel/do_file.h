/*
 * Reads a do-file as typed characters. It keeps only a name and a place, so the file is not open
 * between commands, and one of them may delete it.
 */
#ifndef KERNEL_DO_FILE_H
#define KERNEL_DO_FILE_H

#include "kernel/file_ref.h"
#include "kernel/text.h"

struct do_file {
    struct file_ref ref;
    bool is_fifo, ended, mid_line;
    uint32_t next_record;
    struct text_decoder decoder;
    uint8_t text[RECORD_SIZE + 1];
    unsigned length, taken;
};

void do_file_start(struct do_file *file, const struct file_ref *ref, bool is_fifo);

/* Whether do_file_take() has a character to give. */
bool do_file_ready(const struct do_file *file);
uint8_t do_file_take(struct do_file *file);

/* Reads on until it is ready, unless the file has ended. May wait. */
void do_file_refill(struct process *process, struct do_file *file);

#endif

/* Loads a .CMD file into the TPA, and describes its groups in its base page. */
#ifndef KERNEL_TURBODOS86_LOADER_H
#define KERNEL_TURBODOS86_LOADER_H

#include "cpu/i8086.h"
#include "kernel/process.h"
#include "kernel/turbodos86/tpa.h"

/* The registers that a loaded program starts with. The base page is at DS:0. */
struct entry {
    uint16_t cs, ip, ds, es;
};

struct load {
    uint8_t *memory;
    struct tpa *tpa;
    enum holding holding;

    struct entry entry;
    const char *flaw; /* What is wrong with the file, if that is why it failed. */
};

/* Changes nothing unless it returns FILE_OK. With a flaw, it returns FILE_END. */
enum file_status load_program(struct process *process, const struct file_ref *ref,
                              struct load *load);

static inline uint8_t *segment_at(uint8_t *memory, uint16_t paragraph)
{
    return memory + (size_t)paragraph * I8086_PARAGRAPH;
}

#endif

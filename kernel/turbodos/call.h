/*
 * A system call, apart from the processor that made it. The guide's register names are kept, and
 * a pointer is an offset into a 64K segment, round whose end it wraps.
 */
#ifndef KERNEL_TURBODOS_CALL_H
#define KERNEL_TURBODOS_CALL_H

#include "kernel/bytes.h"
#include "kernel/open_file.h"
#include "kernel/process.h"
#include "kernel/turbodos/heap.h"

enum {
    SEGMENT_SIZE = 0x10000,
    DEFAULT_DMA = 0x80,
    FAILURE = 0xff,
    INTERROGATE = 0xff,
    OPEN_QUEUES_MAX = 32,
};

/* What the processes of one program share. */
struct transient {
    struct file_ref queues[OPEN_QUEUES_MAX];
    unsigned queue_count;
    bool mpm86_queues; /* Its queue blocks are laid out as MP/M-86 has them. */
    struct heap heap;
    struct wait_queue message_sent;
};

struct bios_position {
    uint8_t drive;
    uint16_t track, sector;
};

/* What a process's calls remember. */
struct guest {
    struct process *process;
    struct transient *transient;
    uint8_t *dma_segment;
    uint16_t dma;
    uint32_t load_limit; /* In the DMA segment, for Load File. */
    uint8_t multi_sector, delimiter;
    uint16_t error_routine, abort_routine;
    struct bios_position bios;
};

struct registers {
    uint8_t a;
    uint16_t bc, de, hl;
};

struct call {
    struct guest *guest;
    struct process *process;
    uint8_t *segment; /* Where its pointers point. */
    struct registers in, out;
    enum file_status fault; /* Set by call_check(). */
    struct file_ref fault_file;

    /* For another system's function to set before it passes the call on to one of these. */
    const struct file_ref *elsewhere; /* The file that the FCB stands for, whatever it says. */
    enum open_mode mode;              /* To open in, whatever the FCB asks for. */
};

/* How a trace shows the arguments. */
enum arguments {
    TAKES_NOTHING,
    TAKES_E,
    TAKES_DE,
    TAKES_FCB,
    TAKES_REGISTERS,
};

struct function {
    const char *name;
    void (*run)(struct call *call);
    enum arguments arguments;
};

struct function_table {
    const char *prefix;                /* "C", for a trace. */
    const struct function_table *base; /* Has the functions that this one leaves out, or is NULL. */
    struct function functions[256];
};

/* What becomes of the instruction that made a call. */
enum call_outcome {
    CALL_RETURNS,      /* With the registers in `out`. */
    CALL_AGAIN,        /* It is made again: after Retry or Ignore, or if an abort is intercepted. */
    CALL_ASKS_PROGRAM, /* The program's error routine must decide: see call_recover(). */
};

enum recovery {
    RECOVERY_RETRY = 0,
    RECOVERY_IGNORE = 1,
    RECOVERY_ABORT = 0xff,
};

void transient_init(struct transient *transient, uint16_t heap_start, uint16_t heap_end);
void guest_init(struct guest *guest, struct process *process, struct transient *transient,
                uint8_t *segment);

/* Whether an abort is due that the program intercepts. If so, the process is no longer ending. */
bool guest_takes_abort(const struct guest *guest);

/* Needs `guest`, `process`, `segment` and `in`. */
enum call_outcome call_make(struct call *call, const struct function_table *table, uint8_t number);

/* Acts on an answer to a disk error. The call is then made again, unless the program ends. */
void call_recover(struct process *process, enum recovery recovery);

/* The one way out for a plain result: in HL, and again in B and A. */
static inline void call_return(struct call *call, uint16_t value)
{
    call->out.hl = value;
    call->out.a = low_byte(value);
    call->out.bc = word_of(high_byte(value), low_byte(call->out.bc));
}

static inline void call_return_success(struct call *call, bool success)
{
    call_return(call, success ? 0 : FAILURE);
}

/* Whether `status` is FILE_OK. If it is a fault, the error dialogue follows the call. */
bool call_check(struct call *call, enum file_status status, const struct file_ref *file);

void segment_read(const uint8_t *segment, uint16_t address, void *bytes, size_t count);
void segment_write(uint8_t *segment, uint16_t address, const void *bytes, size_t count);
uint16_t segment_word(const uint8_t *segment, uint16_t address);
void segment_set_word(uint8_t *segment, uint16_t address, uint16_t value);

#endif

/* A Model II under TRSDOS-II, from the TRSDOS command until the way back. */
#ifndef KERNEL_TRSDOS_MACHINE_H
#define KERNEL_TRSDOS_MACHINE_H

#include "cpu/z80.h"
#include "kernel/bytes.h"
#include "kernel/do_file.h"
#include "kernel/slave_state.h"
#include "kernel/trsdos/keyboard.h"
#include "kernel/trsdos/stream.h"
#include "kernel/trsdos/video.h"
#include "kernel/turbodos/call.h"
#include "storage/base/alloc.h"

enum trs_address {
    EXIT_TRAP = 0x0000,
    RETURN_TRAP = 0x0003, /* Where a program's last RET goes. */
    SVC_TRAP = 0x0008,
    SYSTEM_STACK = 0x2200,
    COMMAND_BUFFER = 0x2600,
    USER_MEMORY = 0x2800,
    USER_MEMORY_TOP = 0xefff,
    VIDEO_WINDOW = 0xf800,
};

enum {
    TRS_OPEN_FILES = 16,
    FIRST_USER_SVC = 96,
    SVC_COUNT = 128,
    SERIAL_CHANNELS = 2,
    TRS_COMMAND_SIZE = 256,
    FLAG_CARRY = 0x01,
    FLAG_ZERO = 0x40,
};

/* What a DCB stands for. The program's own copy holds only the way here. */
struct trs_dcb {
    struct trs_stream stream;
    struct filespec spec;
    uint8_t serial;
    bool extended;
    uint16_t record_area, end_routine;
    uint32_t current; /* The number of the record last used. */
    uint32_t next;    /* In bytes. */
};

struct trs_printer {
    uint8_t page_length, printed_length, width;
    uint8_t line, column;
    bool serial, transparent, dummy, auto_line_feed;
};

/* A line being typed. It outlasts an interrupt, after which the same call takes it up again. */
struct line_editor {
    bool active;
    uint16_t buffer, stack;
    uint8_t size, position;
    unsigned start; /* On the screen, counting what has scrolled away. */
};

enum trs_stop {
    STOP_NONE,
    STOP_RETURN, /* To whoever gave the command. */
    STOP_READY,  /* Every program under way is over. */
};

struct trsdos {
    struct z80 cpu;
    struct process *process;
    enum trs_stop stop;
    unsigned depth; /* Of programs under way. */
    bool prompts;
    char next_command[TRS_COMMAND_SIZE];
    bool has_do_file;
    struct do_file do_file;

    uint16_t break_routine, timer_routine, user_svcs[SVC_COUNT - FIRST_USER_SVC];
    int64_t timer_due;
    uint8_t bank_port;
    uint8_t under_video[VIDEO_MEMORY_SIZE];

    struct video video;
    struct trs_keyboard keyboard;
    struct line_editor editor;
    struct trs_printer printer;
    bool channel_on[SERIAL_CHANNELS];
    struct mask mask;
    struct trs_dcb files[TRS_OPEN_FILES];
    uint8_t opens;
    uint64_t seed;
};

void trs_machine_init(struct trsdos *machine, struct process *process);

/* Runs from `entry` until the program returns or leaves. The registers are the caller's to set. */
void trs_machine_run(struct trsdos *machine, uint16_t entry);

/* Waits for typing. False if BREAK, the timer or the end of the process must be seen to first. */
bool trs_machine_wait(struct trsdos *machine);

static inline void set_high(uint16_t *pair, uint8_t value)
{
    *pair = word_of(value, low_byte(*pair));
}

static inline void set_low(uint16_t *pair, uint8_t value)
{
    *pair = word_of(high_byte(*pair), value);
}

static inline uint8_t *byte_at(const struct trsdos *machine, unsigned address)
{
    return &machine->cpu.memory[(uint16_t)address];
}

/* For an SVC that gives A and the flags meanings of its own. */
static inline enum trs_error answer(struct trsdos *machine, uint8_t a, bool zero, bool carry)
{
    machine->cpu.a = a;
    machine->cpu.f = (zero ? FLAG_ZERO : 0) | (carry ? FLAG_CARRY : 0);
    return TRS_AS_SET;
}

#endif

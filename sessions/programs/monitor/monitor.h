/* The monitor's directives. Each finds its arguments in `operands`, counted and in order. */
#ifndef PROGRAMS_MONITOR_MONITOR_H
#define PROGRAMS_MONITOR_MONITOR_H

#include "sessions/programs/lib/file.h"

enum {
    OPERANDS_MAX = 64
};

struct operands {
    struct file file;
    uint8_t count;
    uint16_t values[OPERANDS_MAX]; /* 0 where none was given. */
    uint8_t lines_shown;
};

extern struct operands operands;

/* The monitor's code, statics and stack lie from here to the top of the TPA. */
#define MONITOR_START ((uint16_t)(uintptr_t)program_start)

/* Fails with a message if the range wraps round or touches the monitor. */
bool may_change(uint16_t first, uint16_t last);

/* Called after each line of a long display. Pauses on a space; false if the caller ends it. */
bool may_go_on(void);

void dump_memory(void);
void type_memory(void);
void verify_memory(void);
void find_bytes(void);

void examine_memory(void);
void fill_memory(void);
void move_memory(void);
void put_text(void);
void test_memory(void);

void load_file(void);
void save_file(void);

#endif

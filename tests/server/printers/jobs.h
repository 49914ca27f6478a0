/* The print calls as an agent makes them, and the jobs that come of them. */
#ifndef TESTS_SERVER_PRINTERS_JOBS_H
#define TESTS_SERVER_PRINTERS_JOBS_H

#include "kernel/spooler.h"
#include "tests/kernel/guest_files.h"

/* The numbers in the Programmer's Guide. */
enum {
    C_LIST_OUTPUT = 5,
    C_LIST_BLOCK = 112,
    C_SET_LIST = 160,
    C_ATTACH_LIST,
    T_PRINT_MODE = 27,
    T_END_PRINT,
    T_DESPOOL_MODE,
    T_QUEUE_FILE,
    T_FLUSH_LIST,
    T_NETWORK_LIST,
    DELETE_AFTER = 0x80,
    SAME = 0xff,
};

enum print_mode_number {
    DIRECT,
    SPOOLED,
    TO_CONSOLE,
};

enum despool_mode_number {
    GO,
    STOP,
    BEGIN,
    TERMINATE,
};

/* Printers and queues go by their letters here, and 0 is none. */

/* Puts the text and its control block in the agent's memory, and returns the block. */
uint16_t place_block(struct caller *caller, const char *text);
void list_text(struct caller *caller, const char *text);

/* Lists the text and ends the job. */
void print_job(struct caller *caller, const char *text);

void route(struct caller *caller, unsigned mode, unsigned letter, unsigned drive);
void assert_routing(struct caller *caller, unsigned mode, unsigned letter, unsigned drive);

struct registers despool(struct caller *caller, char printer, unsigned mode, unsigned queue);
void assert_despooling(struct caller *caller, char printer, unsigned mode, unsigned queue);

unsigned queue_file(struct caller *caller, const char *name, char queue, unsigned user);

/* Jobs count from 1. One that does not exist is all zeros. */
struct print_job job_of(const struct rig *rig, int64_t id);
struct printer_status printer_of(const struct rig *rig, char printer);

/* So many of the letter, for free(). */
char *run_of(char letter, size_t count);

#endif
